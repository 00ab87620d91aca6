cmake_minimum_required(VERSION 3.16)
project(ride_hailing_hail_button)

find_package(ament_cmake REQUIRED)
find_package(ride_hailing_msgs REQUIRED)
find_package(rcldotnet QUIET)

if(NOT rcldotnet_FOUND)
  message(STATUS "rcldotnet is not found, so the hail button will not be built.")
elseif(NOT ride_hailing_msgs_ASSEMBLIES_DLL)
  message(FATAL_ERROR
    "ride_hailing_msgs was built before ros2_dotnet was sourced, so it has no C# classes. "
    "Run: colcon build --cmake-clean-cache")
else()
  find_package(rcldotnet_common REQUIRED)
  find_package(dotnet_cmake_module REQUIRED)
  set(CSHARP_TARGET_FRAMEWORK net10.0)
  find_package(DotNETExtra REQUIRED)

  add_dotnet_executable(hail_button Program.cs HailButton.cs INCLUDE_DLLS
    ${rcldotnet_ASSEMBLIES_DLL}
    ${rcldotnet_common_ASSEMBLIES_DLL}
    ${ride_hailing_msgs_ASSEMBLIES_DLL}
    ${builtin_interfaces_ASSEMBLIES_DLL}
    ${geometry_msgs_ASSEMBLIES_DLL})
  install_dotnet(hail_button DESTINATION lib/${PROJECT_NAME}/dotnet)
endif()

ament_package()
