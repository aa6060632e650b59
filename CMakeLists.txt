cmake_minimum_required(VERSION 3.18)
project(qerdf CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_program(CCACHE ccache NO_CMAKE_FIND_ROOT_PATH)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

option(QERDF_SIMD "Use 128-bit SIMD in WebAssembly; off only to measure what it gains" ON)
option(QERDF_TESTS "Build the tests, under AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(QERDF_BENCH "Build the native side of the benchmark" OFF)

# Emscripten must never see all of /usr/include, so the two header libraries get a folder of their own.
find_path(EIGEN_PARENT Eigen/Core PATHS /usr/include /usr/local/include /opt/homebrew/include
          PATH_SUFFIXES eigen3 NO_CMAKE_FIND_ROOT_PATH REQUIRED)
find_path(BOOST_PARENT boost/math/special_functions/erf.hpp
          PATHS /usr/include /usr/local/include /opt/homebrew/include NO_CMAKE_FIND_ROOT_PATH REQUIRED)
set(LIBRARY_HEADERS ${CMAKE_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${LIBRARY_HEADERS})
file(CREATE_LINK ${EIGEN_PARENT}/Eigen ${LIBRARY_HEADERS}/Eigen SYMBOLIC)
file(CREATE_LINK ${BOOST_PARENT}/boost ${LIBRARY_HEADERS}/boost SYMBOLIC)

file(GLOB_RECURSE CORE_SOURCES CONFIGURE_DEPENDS cpp/*.cpp)
file(GLOB BINDING_SOURCES CONFIGURE_DEPENDS cpp/bindings/*.cpp)
list(REMOVE_ITEM CORE_SOURCES ${BINDING_SOURCES})
add_library(core STATIC ${CORE_SOURCES})
target_include_directories(core PUBLIC cpp)
target_include_directories(core SYSTEM PUBLIC ${LIBRARY_HEADERS})
# Fused multiply-adds would round differently from WebAssembly, which has none.
target_compile_options(core PUBLIC -Wall -Wextra -Wno-missing-field-initializers -ffp-contract=off)

if(EMSCRIPTEN)
  # -O3 makes the download a twentieth larger, and speeds only the curve. Other hot loops have kernels of their own.
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
  set_source_files_properties(${CMAKE_BINARY_DIR}/CMakeFiles/core.dir/Unity/unity_cpp_qerdf_cxx.cxx
                              PROPERTIES COMPILE_OPTIONS -O3)
  target_compile_options(core PUBLIC -fwasm-exceptions -mnontrapping-fptoint $<$<BOOL:${QERDF_SIMD}>:-msimd128>)
  add_executable(wasm ${BINDING_SOURCES})
  target_link_libraries(wasm core)
  # Emscripten 3's -Os turns inlining off, and the linker then gives the whole core these copies of std::vector.
  target_compile_options(wasm PRIVATE -Os -finline-functions -Werror=switch)
  target_link_options(wasm PRIVATE --bind -fwasm-exceptions -sMODULARIZE -sENVIRONMENT=web,worker
                      -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB
                      -sTOTAL_STACK=1048576 -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0)
  set_target_properties(wasm PROPERTIES OUTPUT_NAME core)
endif()

if(QERDF_TESTS)
  set(SANITIZERS -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  target_compile_options(core PUBLIC ${SANITIZERS} -D_GLIBCXX_ASSERTIONS PRIVATE -O1)
  target_link_options(core PUBLIC ${SANITIZERS})
  find_package(GTest REQUIRED)
  file(GLOB TEST_SOURCES CONFIGURE_DEPENDS tests/cpp/*.cpp)
  add_library(tests OBJECT ${TEST_SOURCES})
  target_link_libraries(tests core GTest::gtest_main)
  # Optimising the tests costs more than it saves. The core is linked first, so that its copies of templates win.
  add_executable(core_tests $<TARGET_OBJECTS:core> $<TARGET_OBJECTS:tests>)
  target_link_libraries(core_tests core GTest::gtest_main)
  add_custom_target(check core_tests --gtest_brief=1)
endif()

if(QERDF_BENCH)
  add_executable(native_bench build-scripts/bench/native.cpp)
  target_link_libraries(native_bench core)
endif()

# Reading Eigen costs more than most files do, so each folder is compiled, and linted, as one.
# Two files of a folder therefore cannot use one private name.
foreach(SOURCE ${CORE_SOURCES} ${BINDING_SOURCES} ${TEST_SOURCES})
  get_filename_component(FOLDER ${SOURCE} DIRECTORY)
  file(RELATIVE_PATH FOLDER ${CMAKE_SOURCE_DIR} ${FOLDER})
  string(MAKE_C_IDENTIFIER ${FOLDER} FOLDER)
  set_source_files_properties(${SOURCE} PROPERTIES UNITY_GROUP ${FOLDER})
endforeach()
foreach(NAME core wasm tests)
  if(TARGET ${NAME})
    set_target_properties(${NAME} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  endif()
endforeach()
