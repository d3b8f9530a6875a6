<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>espalier</groupId>
    <artifactId>parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>backend-core</artifactId>
  <description>Lowering and legal names, shared by the back ends</description>

  <properties>
    <module.name>espalier.backend.core</module.name>
    <!-- All of this module is internal, and its Javadoc is for maintainers. -->
    <javadoc.excluded>*.parser</javadoc.excluded>
  </properties>

  <dependencies>
    <dependency>
      <groupId>espalier</groupId>
      <artifactId>netlist</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.antlr</groupId>
      <artifactId>ST4</artifactId>
    </dependency>
  </dependencies>
</project>
