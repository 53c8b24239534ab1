<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.echelon</groupId>
    <artifactId>echelon-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>echelon-simd</artifactId>
  <name>Echelon SIMD backend</name>
  <description>The kernels on the Vector API and threads.</description>

  <properties>
    <!-- javac's release option hides the internal classes that the Vector API extends. -->
    <maven.compiler.release/>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <!-- JDK 17 cannot silence its incubator warning; .ci/run fails on every other one. -->
    <lint.failOnWarning>false</lint.failOnWarning>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.echelon</groupId>
      <artifactId>echelon-kernels</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- The module offers only its provider. Read as a module, it would warn of the incubator. -->
          <legacyMode>true</legacyMode>
          <sourcepath>${project.build.sourceDirectory}/dev/echelon/simd</sourcepath>
          <release>17</release>
          <sourceFileIncludes>
            <include>SimdProvider.java</include>
          </sourceFileIncludes>
        </configuration>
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
      </dependencies>
    </profile>
  </profiles>
</project>
