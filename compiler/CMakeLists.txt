pmpm_library(pmpm_compiler . text isa notation path rules)
target_link_libraries(pmpm_compiler PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB)

add_executable(isa_generator tools/isa_generator.cpp)
target_link_libraries(isa_generator PRIVATE pmpm_settings fmt::fmt)
