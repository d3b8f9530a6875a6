@echo off
rem Runs hdl-gen from the jars in ..\lib. JAVA_HOME chooses the JDK, and HDL_GEN_OPTS adds JVM options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
set "LIB=%~dp0..\lib"
set "TIERS=-XX:TieredStopAtLevel=1"
if "%~1"=="sim" set "TIERS=-XX:Tier3LoadFeedback=10000 -XX:TieredCompileTaskTimeout=60000"
if "%~1"=="verify" set "TIERS=-XX:Tier3LoadFeedback=10000 -XX:TieredCompileTaskTimeout=60000"
if "%~1"=="run" set "TIERS=-XX:Tier3LoadFeedback=10000 -XX:TieredCompileTaskTimeout=60000"
rem The JVM refuses to start with two collectors, so the user's choice stands alone.
set "COLLECTOR=-XX:+UseSerialGC"
set | findstr /r /i /c:"^JAVA_TOOL_OPTIONS=.*-XX:+Use[a-z0-9]*GC" /c:"^JDK_JAVA_OPTIONS=.*-XX:+Use[a-z0-9]*GC" /c:"^HDL_GEN_OPTS=.*-XX:+Use[a-z0-9]*GC" >nul && set "COLLECTOR="
"%JAVA%" %COLLECTOR% %TIERS% %HDL_GEN_OPTS% -cp "%LIB%\*;%LIB%\third-party\*" espalier.cli.HdlGen %*
exit /b %ERRORLEVEL%
