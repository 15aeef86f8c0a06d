# A fused multiply-add rounds once, so allowing it would let the compiler decide pixels.
set(FRACTAL_FLOAT_OPTIONS -ffp-contract=off -fno-math-errno)
set(FRACTAL_COLD_OPTIONS $<$<CONFIG:Release>:-O1>)
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=")
  set(FRACTAL_COLD_OPTIONS -O0)
endif()

function(fractal_source_options target)
  target_compile_options(${target} PRIVATE ${FRACTAL_FLOAT_OPTIONS})
  if(FRACTAL_STRICT)
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast
      -Wnon-virtual-dtor -Woverloaded-virtual -Wno-missing-field-initializers -Werror)
    # GCC 12 reports overlaps that cannot happen inside std::string (its bug 105329).
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  endif()
endfunction()

# Moves the paths that match `pattern` from the list `from` to the new list `to`.
function(fractal_take_sources from to pattern)
  set(taken ${${from}})
  list(FILTER taken INCLUDE REGEX "${pattern}")
  list(FILTER ${from} EXCLUDE REGEX "${pattern}")
  set(${from} ${${from}} PARENT_SCOPE)
  set(${to} ${taken} PARENT_SCOPE)
endfunction()

# Parsing these takes as long as compiling a small unit.
function(fractal_precompile target)
  if(CMAKE_UNITY_BUILD)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <cmath> <functional> <map>
      <memory> <mutex> <optional> <set> <span> <string> <variant> <vector> <fmt/core.h> ${ARGN})
  endif()
endfunction()

# In a unity build each folder of `src` is one unit, as is each kind and the engine for solids, so
# file-local names must be unique within those.
# Files that configure a library by macros, or that Highway includes again, stay apart.
function(fractal_unity_by_subject target)
  if(NOT CMAKE_UNITY_BUILD)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  list(FILTER sources EXCLUDE REGEX "/generated/")
  foreach(source IN LISTS sources)
    file(STRINGS ${source} macros REGEX "^#define ")
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE path)
    string(REGEX MATCH "^[a-z]+/(kinds/[a-z]+|engine/solid|[a-z]+)" subject ${path})
    string(MAKE_C_IDENTIFIER ${subject} group)
    if(NOT macros)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    elseif(CMAKE_CXX_COMPILER_ID STREQUAL "GNU"
           AND NOT (CMAKE_BUILD_TYPE STREQUAL "Release" AND CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64"))
      # After a precompiled header, GCC 12 crashes on <arm_sve.h> and, unoptimised, refuses AVX-512.
      set_source_files_properties(${source} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
    endif()
  endforeach()
endfunction()

# A program's own code is not hot, and is compiled as one unit.
function(fractal_program_options target)
  fractal_source_options(${target})
  target_compile_options(${target} PRIVATE ${FRACTAL_COLD_OPTIONS})
  set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
  if(NOT PROJECT_IS_TOP_LEVEL)
    set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()

function(fractal_add_program target name)
  add_executable(${target} ${ARGN})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(${target} PRIVATE fractal_commands)
  fractal_program_options(${target})
endfunction()
