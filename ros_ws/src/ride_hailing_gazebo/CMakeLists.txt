# Plain CMake, so that it also builds where there is Gazebo and no ROS.
cmake_minimum_required(VERSION 3.16)
project(ride_hailing_gazebo CXX)

find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(GAZEBO QUIET IMPORTED_TARGET gazebo>=11)
endif()
find_path(CYCLONE_HEADERS dds/dds.h PATH_SUFFIXES CycloneDDS)
find_library(CYCLONE_LIBRARY ddsc)

if(GAZEBO_FOUND AND CYCLONE_HEADERS AND CYCLONE_LIBRARY)
  add_library(ride_hailing_bridge SHARED src/bridge.cpp)
  target_compile_features(ride_hailing_bridge PRIVATE cxx_std_17)
  target_compile_options(ride_hailing_bridge PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
  target_include_directories(ride_hailing_bridge SYSTEM PRIVATE "${CYCLONE_HEADERS}")
  target_link_libraries(ride_hailing_bridge PRIVATE PkgConfig::GAZEBO "${CYCLONE_LIBRARY}")
  install(TARGETS ride_hailing_bridge DESTINATION lib)
else()
  message(STATUS "Gazebo Classic 11 or Cyclone DDS is not found, so the bridge will not be built.")
endif()

# Sourcing the workspace then lets Gazebo find the plugin: colcon.pkg names this hook.
install(FILES package.xml plugin_path.dsv DESTINATION share/${PROJECT_NAME})
