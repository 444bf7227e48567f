Third-party software in this archive
====================================

Each library is in lib/dependencies as its authors published it, and is under its own licence. The folder licences
has the text of each, from the SPDX License List; the holder of the copyright is the library's author, unless one is
named below. Some jars also hold notices of their own, most often in META-INF. A library's source code is on its site,
and in Maven Central under the coordinates below. Where several licences are listed, its site says how they combine.

<#-- A pattern for the name that a pom gives a licence, and the SPDX texts that make it up. -->
<#assign texts = {
  ".*Apache.*2[.]0": ["Apache-2.0"],
  "BSD-3-Clause": ["BSD-3-Clause"],
  "EPL-2[.]0": ["EPL-2.0"],
  "LGPL-2[.]1-only": ["LGPL-2.1-only"],
  "GNU General Public License [(]GPL[)] version 2, or any later version": ["GPL-2.0-or-later"],
  "GPLv2 with Classpath exception": ["GPL-2.0-or-later", "Classpath-exception-2.0"],
  "CC0": ["CC0-1.0"],
  "MIT": ["MIT"]
}/>
<#function textsOf name>
  <#list texts?keys as pattern>
    <#if name?matches(pattern)><#return texts[pattern]/></#if>
  </#list>
  <#stop "src/build/third-party.ftl has no text for the licence " + name/>
</#function>
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.name!library.artifactId}
  ${library.groupId}:${library.artifactId}:${library.version}
<#if library.url??>
  ${library.url}
</#if>
<#list library.licenses as licence>
  Licence: ${licence.name!""}<#if licence.url??>, ${licence.url}</#if>
<#list textsOf(licence.name) as id>
  Text: licences/${id}.txt
</#list>
</#list>

</#list>
The copyright of ASM is held by INRIA and France Telecom.

Other code inside those jars
----------------------------

Protocol Buffers, in com.typesafe.akka:akka-protobuf-v3_2.13 and org.nd4j:protobuf
  Copyright 2008 Google Inc.
  Licence: BSD 3-Clause, https://github.com/protocolbuffers/protobuf/blob/main/LICENSE
  Text: licences/BSD-3-Clause.txt

The rest is native code. Which of it is present depends on the archive's platform.

OpenBLAS and LAPACK, in org.bytedeco:openblas
  Copyright The OpenBLAS Project; The University of Tennessee, The University of California Berkeley and
  The University of Colorado Denver
  Licence: BSD 3-Clause, https://github.com/OpenMathLib/OpenBLAS/blob/develop/LICENSE
  and https://github.com/Reference-LAPACK/lapack/blob/master/LICENSE
  Text: licences/BSD-3-Clause.txt

GCC's run-time libraries libgcc, libgfortran, libgomp and libstdc++, in org.bytedeco:openblas and org.nd4j:nd4j-native
  Copyright Free Software Foundation, Inc.; source code at https://gcc.gnu.org
  Licence: GPL 3 with the GCC Runtime Library Exception, https://www.gnu.org/licenses/gcc-exception-3.1.html
  Text: licences/GPL-3.0-or-later.txt
  Text: licences/GCC-exception-3.1.txt

GCC's libquadmath, in org.bytedeco:openblas
  Copyright Free Software Foundation, Inc.; source code at https://gcc.gnu.org
  Licence: LGPL 2.1, https://www.gnu.org/licenses/old-licenses/lgpl-2.1.html
  Text: licences/LGPL-2.1-or-later.txt

On Windows: winpthreads of mingw-w64 (MIT and BSD licences, https://www.mingw-w64.org) in org.nd4j:nd4j-native, and
Microsoft's redistributable C and C++ run-time libraries in org.bytedeco:javacpp, under Microsoft's own terms
  Text: licences/MIT.txt
  Text: licences/BSD-3-Clause.txt
