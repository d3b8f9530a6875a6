@echo off
rem Runs hdl-gen from the jars in ..\lib. JAVA_HOME chooses the JDK, and HDL_GEN_OPTS adds JVM options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
set "LIB=%~dp0..\lib"
set "TIERS=-XX:TieredStopAtLevel=1"
if "%~1"=="sim" set "TIERS=-XX:Tier3LoadFeedback=10000 -XX:TieredCompileTaskTimeout=60000"
if "%~1"=="verify" set "TIERS=-XX:Tier3LoadFeedback=10000 -XX:TieredCompileTaskTimeout=60000"
"%JAVA%" -XX:+UseSerialGC %TIERS% %HDL_GEN_OPTS% -cp "%LIB%\*;%LIB%\third-party\*" espalier.cli.HdlGen %*
exit /b %ERRORLEVEL%
