pmpm_library(pmpm_compiler . text isa notation)
target_link_libraries(pmpm_compiler PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB)
