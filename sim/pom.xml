<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>espalier</groupId>
    <artifactId>parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>sim</artifactId>
  <description>The built-in simulator, waveforms and vector files</description>

  <properties>
    <module.name>espalier.sim</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>espalier</groupId>
      <artifactId>dsl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>espalier</groupId>
      <artifactId>library</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>espalier</groupId>
      <artifactId>importer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>espalier</groupId>
      <artifactId>backend-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
  </dependencies>
</project>
