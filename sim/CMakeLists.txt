pmpm_library(pmpm_net net formats graph)
target_link_libraries(pmpm_net PUBLIC pmpm_compiler)
