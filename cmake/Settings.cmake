# The compiler settings of all our own targets. Programs that link the library do not inherit them.
include_directories(${PROJECT_SOURCE_DIR})

set(warnings -Wall -Wextra -Wconversion -Wshadow)
add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:${warnings}>"
                    "$<$<COMPILE_LANGUAGE:CUDA>:--extended-lambda;-Xcompiler=-Wall,-Wextra>")

# So that being position-independent costs no inlining.
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fno-semantic-interposition>)

# Nothing here traps on a float, and loops that compare floats can then be vectorized.
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fno-trapping-math>)

# GCC can spend a quarter of its time collecting garbage. A heap of a gigabyte avoids most of that,
# so it gets one if the machine has that much memory for every job.
cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
cmake_host_system_information(RESULT megabytes QUERY TOTAL_PHYSICAL_MEMORY)
math(EXPR megabytes_wanted "(${cores} + 2) * 1800")
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND megabytes GREATER megabytes_wanted)
  set(heap --param=ggc-min-heapsize=1000000)
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:${heap}>
                      $<$<COMPILE_LANGUAGE:CUDA>:-Xcompiler=${heap}>)
endif()

# CUB's marks for profilers are slow to compile.
add_compile_definitions($<$<COMPILE_LANGUAGE:CUDA>:CCCL_DISABLE_NVTX>)

# The virtual GPU reads the PTX out of the very objects that are shipped.
if(PULSEGRAPH_TESTS)
  add_compile_options($<$<COMPILE_LANGUAGE:CUDA>:--compress-mode=none>)
endif()

if(PULSEGRAPH_WERROR)
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Werror>
                      $<$<COMPILE_LANGUAGE:CUDA>:--Werror=all-warnings>)
endif()

if(PULSEGRAPH_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

if(PULSEGRAPH_SANITIZE)
  # Without frame pointers, each allocation records a garbled stack, and storing those is slow.
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
                 -D_GLIBCXX_ASSERTIONS)
  add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:${sanitizers}>")
  add_link_options(-fsanitize=address,undefined)
endif()

if(PULSEGRAPH_SANITIZE_THREADS)
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fsanitize=thread>)
  add_link_options(-fsanitize=thread)
endif()
