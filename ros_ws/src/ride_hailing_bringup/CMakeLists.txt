cmake_minimum_required(VERSION 3.16)
project(ride_hailing_bringup NONE)

find_package(ament_cmake REQUIRED)
include(cmake/install_ridehail.cmake)

# The package may be linked into another workspace.
get_filename_component(package "${CMAKE_CURRENT_SOURCE_DIR}" REALPATH)
get_filename_component(repository "${package}/../../.." ABSOLUTE)

install_ridehail("${repository}/src/RideHailing.Cli" ridehail)
install(DIRECTORY "${repository}/launch" "${repository}/config" DESTINATION share/${PROJECT_NAME})
install(FILES cmake/ridehail.in DESTINATION share/${PROJECT_NAME}/cmake)

ament_package(CONFIG_EXTRAS cmake/install_ridehail.cmake)
