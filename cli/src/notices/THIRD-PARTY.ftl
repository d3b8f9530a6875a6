<#-- A licence that has no text here fails the build. BSD and MIT texts name their holders, so each group has its own. -->
<#assign texts = []>
Third-party software
====================

The folder lib/third-party holds these libraries, unchanged. The source of each is in Maven
Central under its coordinates, with the classifier "sources". A library's own notices,
such as META-INF/NOTICE.txt or about.html, are inside its jar.

<#list dependencyMap as entry>
<#assign library = entry.getKey()>
${library.artifactId}-${library.version}.jar
  Coordinates: ${library.groupId}:${library.artifactId}:${library.version}
  Licence:     ${entry.getValue()?join(" or ")}
<#if library.url??>
  Project:     ${library.url}
</#if>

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
