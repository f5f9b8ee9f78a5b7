add_test(NAME Python COMMAND ${Python_EXECUTABLE} -B -m pytest --quiet ${CMAKE_CURRENT_SOURCE_DIR}
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
# A test with a cost starts first, and so does not run alone at the end.
set_tests_properties(Python PROPERTIES TIMEOUT 600 COST 1000
  ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/site;PULSEGRAPH=${PROJECT_BINARY_DIR}/pulsegraph")

if(NOT TARGET virtual_gpu)
  return()
endif()

# A second package, whose module is linked from the same objects, but to the virtual GPU.
set(site ${PROJECT_BINARY_DIR}/site-vgpu)
add_library(_core_vgpu MODULE $<TARGET_OBJECTS:_core> virtual_gpu_probes.cpp)
add_dependencies(_core_vgpu _core)
target_include_directories(_core_vgpu SYSTEM PRIVATE ${CMAKE_CUDA_TOOLKIT_INCLUDE_DIRECTORIES})
target_link_libraries(_core_vgpu PRIVATE pulsegraph_core nanobind-static)
set_target_properties(_core_vgpu PROPERTIES OUTPUT_NAME _core PREFIX "")
use_virtual_gpu(_core_vgpu)
put_in_package(_core_vgpu ${site})

add_test(NAME Virtual/Python
         COMMAND ${Python_EXECUTABLE} -B -m pytest --quiet test_arrays.py on_virtual_gpu.py
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(Virtual/Python PROPERTIES TIMEOUT 600 COST 1000
  ENVIRONMENT "PYTHONPATH=${site};VGPU_DEVICES=2")
