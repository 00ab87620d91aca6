cmake_minimum_required(VERSION 3.16)
project(ride_hailing_bringup NONE)

find_package(ament_cmake REQUIRED)
include(cmake/find_repository.cmake)
include(cmake/install_ridehail.cmake)

install_ridehail("${RIDEHAIL_REPOSITORY}/src/RideHailing.Cli" ridehail)
install(DIRECTORY "${RIDEHAIL_REPOSITORY}/launch" "${RIDEHAIL_REPOSITORY}/config" DESTINATION share/${PROJECT_NAME})
install(FILES cmake/ridehail.in DESTINATION share/${PROJECT_NAME}/cmake)

ament_package(CONFIG_EXTRAS cmake/repository.cmake.in cmake/install_ridehail.cmake)
