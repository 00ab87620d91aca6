cmake_minimum_required(VERSION 3.16)
project(ride_hailing_ros2_dotnet)

find_package(ament_cmake REQUIRED)
find_package(ride_hailing_bringup REQUIRED)
find_package(rcldotnet QUIET)

if(rcldotnet_FOUND)
  get_filename_component(package "${CMAKE_CURRENT_SOURCE_DIR}" REALPATH)
  list(GET rcldotnet_ASSEMBLIES_DLL 0 assembly)
  get_filename_component(assemblies "${assembly}" DIRECTORY)
  install_ridehail("${package}" ridehail_ros2_dotnet
    "-p:RcldotnetFolder=${assemblies}" "-p:RidehailRepository=${RIDEHAIL_REPOSITORY}"
    "-p:DirectoryBuildPropsPath=${RIDEHAIL_REPOSITORY}/Directory.Build.props"
    "-p:DirectoryPackagesPropsPath=${RIDEHAIL_REPOSITORY}/Directory.Packages.props")
else()
  message(STATUS "rcldotnet is not found, so transport:=ros2_dotnet will not be available.")
endif()

ament_package()
