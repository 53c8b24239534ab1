<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.echelon</groupId>
    <artifactId>echelon-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>echelon-kernels</artifactId>
  <name>Echelon kernels</name>
  <description>The kernel interface, backend discovery and the plain-Java reference backend.</description>

  <build>
    <plugins>
      <plugin>
        <!-- The test jar carries the conformance suite to the other backends. -->
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- These are exported to no module, or only to Echelon's own. -->
          <excludePackageNames>*.composed:*.host:*.host.*:*.internal:*.reference</excludePackageNames>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
