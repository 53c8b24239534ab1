<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.echelon</groupId>
    <artifactId>echelon-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>echelon-spark</artifactId>
  <name>Echelon on Spark</name>
  <description>Batches of linear systems across an Apache Spark cluster.</description>

  <properties>
    <!-- Older releases bring a Hadoop that does not start on JDK 25. -->
    <spark.version>4.3.0</spark.version>
    <!-- The test phase also leaves out these tags: "packaged" needs the job's jar, and "cluster" starts executors. -->
    <spark.excludedGroups>packaged,cluster</spark.excludedGroups>
    <spark.classpath.file>${project.build.directory}/spark.classpath</spark.classpath.file>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.echelon</groupId>
      <artifactId>echelon-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.echelon</groupId>
      <artifactId>echelon-simd</artifactId>
      <scope>runtime</scope>
    </dependency>
    <!-- The job's jar has the two optional dependencies. A user of the library does not inherit them. -->
    <dependency>
      <groupId>dev.echelon</groupId>
      <artifactId>echelon-cuda</artifactId>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
      <!-- A quarter of the download, and it serves only stateful streams and the history server. -->
      <exclusions>
        <exclusion>
          <groupId>org.rocksdb</groupId>
          <artifactId>rocksdbjni</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.echelon.spark</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- The names of Spark's jars give no valid module names. -->
          <legacyMode>true</legacyMode>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <shadedArtifactAttached>true</shadedArtifactAttached>
              <shadedClassifierName>job</shadedClassifierName>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/THIRD-PARTY.md</resource>
                  <file>${project.basedir}/../cli/src/dist/THIRD-PARTY.md</file>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.echelon.spark.ParquetJob</mainClass>
                  <manifestEntries>
                    <Multi-Release>true</Multi-Release>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- The tests start drivers and executors that have Spark's jars and no others. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-test-resources</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>provided</includeScope>
              <outputFile>${spark.classpath.file}</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- What Spark's launcher would add, as far as these tests need it. The simd backend needs
               the optimizing compiler on, but it would spend more on Spark's code than the tests do. -->
          <argLine>
            --add-modules jdk.incubator.vector -Xmx2g -XX:+UseSerialGC -XX:CompileThresholdScaling=10
            --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED
            --add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/sun.util.calendar=ALL-UNNAMED
            --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/jdk.internal.ref=ALL-UNNAMED
            --enable-native-access=ALL-UNNAMED ${test.jvm.args}
          </argLine>
          <environmentVariables>
            <ECHELON_EMULATOR_DEVICES>2</ECHELON_EMULATOR_DEVICES>
            <SPARK_HOME>${project.build.directory}/spark-home</SPARK_HOME>
            <SPARK_SCALA_VERSION>2.13</SPARK_SCALA_VERSION>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
            <SPARK_LOCAL_HOSTNAME>127.0.0.1</SPARK_LOCAL_HOSTNAME>
          </environmentVariables>
          <systemPropertyVariables>
            <echelon.job.jar>${project.build.directory}/${project.build.finalName}-job.jar</echelon.job.jar>
            <echelon.spark.classpath>${spark.classpath.file}</echelon.spark.classpath>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludedGroups>${spark.excludedGroups},${test.excludedGroups}</excludedGroups>
            </configuration>
          </execution>
          <execution>
            <id>packaged</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>packaged</groups>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- A build that skips tests makes no test jar, so it must not ask for one. -->
      <id>with-tests</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>dev.echelon</groupId>
          <artifactId>echelon-kernels</artifactId>
          <type>test-jar</type>
        </dependency>
        <dependency>
          <groupId>dev.echelon</groupId>
          <artifactId>echelon-cuda</artifactId>
          <type>test-jar</type>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
