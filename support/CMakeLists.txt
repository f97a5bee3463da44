pmpm_library(pmpm_support .)
# The installed headers that every layer needs.
target_include_directories(pmpm_support PUBLIC include)
pmpm_version(pmpm_support)
