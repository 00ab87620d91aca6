set(RIDEHAIL_LAUNCHER_TEMPLATE "${CMAKE_CURRENT_LIST_DIR}/ridehail.in")

# Builds the .NET project in a folder, and installs it as the calling package's executable `ridehail`.
# Further arguments go to `dotnet publish`.
function(install_ridehail folder assembly)
  find_program(DOTNET dotnet HINTS "$ENV{DOTNET_ROOT}" "$ENV{HOME}/.dotnet")
  if(NOT DOTNET)
    message(FATAL_ERROR "${PROJECT_NAME} needs the .NET 10 SDK, and dotnet is not on the PATH.")
  endif()

  # MSBuild knows what is stale. A build server would outlive the build and hold colcon's pipes open.
  add_custom_target(program ALL
    COMMAND "${DOTNET}" publish --configuration Release --nologo --verbosity quiet --disable-build-servers
      --artifacts-path "${CMAKE_CURRENT_BINARY_DIR}/artifacts" --output "${CMAKE_CURRENT_BINARY_DIR}/program"
      -p:RunAnalyzers=false -p:UseAppHost=false ${ARGN}
    WORKING_DIRECTORY "${folder}"
    VERBATIM)
  install(DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/program" DESTINATION lib/${PROJECT_NAME})

  configure_file("${RIDEHAIL_LAUNCHER_TEMPLATE}" ridehail @ONLY)
  install(PROGRAMS "${CMAKE_CURRENT_BINARY_DIR}/ridehail" DESTINATION lib/${PROJECT_NAME})
endfunction()
