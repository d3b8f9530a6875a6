<#-- A licence that has no text here fails the build. BSD and MIT texts name their holders, so each group has its own. -->
<#assign texts = []>
<#-- So does a group that is missing here. The addresses that Maven inherits are often wrong. -->
<#assign sources = {
  "com.google.code.gson": "github.com/google/gson",
  "com.google.errorprone": "github.com/google/error-prone",
  "com.google.guava": "github.com/google/guava",
  "commons-codec": "commons.apache.org",
  "commons-io": "commons.apache.org",
  "info.picocli": "github.com/remkop/picocli",
  "net.fornwall": "github.com/fornwall/jelf",
  "org.antlr": "github.com/antlr",
  "org.apache.commons": "commons.apache.org",
  "org.eclipse.elk": "github.com/eclipse-elk/elk",
  "org.eclipse.emf": "github.com/eclipse-emf/org.eclipse.emf",
  "org.eclipse.xtext": "github.com/eclipse-xtext/xtext",
  "org.jspecify": "github.com/jspecify/jspecify",
  "org.ow2.asm": "gitlab.ow2.org/asm/asm"
}>
Third-party software
====================

The folder lib/third-party holds these libraries, unchanged. The source of each is at its
address, and is published under its Maven coordinates with the classifier "sources". A library's
own notices, such as META-INF/NOTICE.txt or about.html, are inside its jar.

<#list dependencyMap as entry>
<#assign library = entry.getKey()>
${library.artifactId}-${library.version}.jar
  Coordinates: ${library.groupId}:${library.artifactId}:${library.version}
  Licence:     ${entry.getValue()?join(" or ")}
  Source:      https://${sources[library.groupId]}

<#list entry.getValue() as licence>
<#assign text = ["BSD-3-Clause", "MIT"]?seq_contains(licence)?then("groups/" + library.groupId, "licences/" + licence)>
<#if !texts?seq_contains(text)><#assign texts = texts + [text]></#if>
</#list>
</#list>
<#list texts?sort as text>

------------------------------------------------------------------------------
${text?keep_after("/")}
------------------------------------------------------------------------------

<#include text + ".txt" parse=false encoding="UTF-8">
</#list>
