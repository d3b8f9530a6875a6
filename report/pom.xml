<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>espalier</groupId>
    <artifactId>parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>report</artifactId>
  <description>Size, depth, critical path and schematic</description>

  <properties>
    <module.name>espalier.report</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>espalier</groupId>
      <artifactId>toolkit</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
