<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>espalier</groupId>
    <artifactId>parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>library</artifactId>
  <description>Reusable circuits</description>

  <properties>
    <module.name>espalier.library</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>espalier</groupId>
      <artifactId>dsl</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
