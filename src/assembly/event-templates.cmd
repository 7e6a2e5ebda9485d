@echo off
rem Starts the Event Templates command line. JAVA_HOME chooses the Java, and JAVA_OPTS passes it
rem options such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java"
"%JAVA%" %JAVA_OPTS% -jar "%~dp0..\lib\event-templates-cli.jar" %*
exit /b %ERRORLEVEL%
