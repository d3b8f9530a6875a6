<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>espalier</groupId>
    <artifactId>parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>toolkit</artifactId>
  <description>The one dependency that users add: generate, verify and prove</description>

  <properties>
    <module.name>espalier.toolkit</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>espalier</groupId>
      <artifactId>library</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>espalier</groupId>
      <artifactId>backend-verilog</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>espalier</groupId>
      <artifactId>backend-vhdl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>espalier</groupId>
      <artifactId>importer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>espalier</groupId>
      <artifactId>sim</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
