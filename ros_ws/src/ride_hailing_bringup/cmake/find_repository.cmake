# Sets RIDEHAIL_REPOSITORY to the checkout that holds the program's source. The package is in it, or is a link to
# there, or is a copy that the user has told where to look.
set(RIDEHAIL_SOURCE "" CACHE PATH "The checkout of RideHailingRos, where this package is a copy outside it.")
if(RIDEHAIL_SOURCE)
  set(RIDEHAIL_REPOSITORY "${RIDEHAIL_SOURCE}")
else()
  get_filename_component(package "${CMAKE_CURRENT_SOURCE_DIR}" REALPATH)
  get_filename_component(RIDEHAIL_REPOSITORY "${package}/../../.." ABSOLUTE)
endif()

if(NOT EXISTS "${RIDEHAIL_REPOSITORY}/src/RideHailing.Cli/RideHailing.Cli.csproj")
  message(FATAL_ERROR
    "${PROJECT_NAME} builds the program from a checkout of RideHailingRos, and ${RIDEHAIL_REPOSITORY} is not one. "
    "If you copied the packages out of it, name it by its full path:\n"
    "  colcon build --cmake-args -DRIDEHAIL_SOURCE=/path/to/RideHailingRos\n"
    "Or replace the copies with links:\n"
    "  ln -s /path/to/RideHailingRos/ros_ws/src/* src/")
endif()
