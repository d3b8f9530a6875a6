<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>espalier</groupId>
    <artifactId>parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>support</artifactId>
  <description>Files, text and outside programs; nothing here knows of hardware</description>

  <properties>
    <module.name>espalier.support</module.name>
    <!-- All of this module is internal, and its Javadoc is for maintainers. -->
    <javadoc.excluded>*.parser</javadoc.excluded>
  </properties>
</project>
