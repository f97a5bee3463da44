// Raptor, loaded on first use: linked in, its libcurl and TLS libraries would slow every start.
#pragma once

#include <dlfcn.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <raptor2.h>

#include <string>

#include "support/error.hpp"

namespace pmpm::rdf {

class RaptorLibrary {
  static void* load() {
    void* handle = dlopen("libraptor2.so.0", RTLD_LAZY);
    if (handle == nullptr) {
      throw bad_input(std::string("reading RDF needs Raptor (Debian's libraptor2-0): ") +
                      dlerror());
    }
    return handle;
  }

  void* find(const char* name) const {
    void* symbol = dlsym(handle_, name);
    if (symbol == nullptr) throw internal_fault(std::string("this Raptor has no ") + name);
    return symbol;
  }

  void* handle_ = load();

 public:
  static const RaptorLibrary& get() {
    static const RaptorLibrary library;
    return library;
  }

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name
#define PMPM_LOAD(name) decltype(&::name) name = reinterpret_cast<decltype(&::name)>(find(#name))
  PMPM_LOAD(raptor_new_world_internal);
  PMPM_LOAD(raptor_free_world);
  PMPM_LOAD(raptor_world_set_flag);
  PMPM_LOAD(raptor_world_set_log_handler);
  PMPM_LOAD(raptor_world_set_generate_bnodeid_parameters);
  PMPM_LOAD(raptor_new_parser);
  PMPM_LOAD(raptor_free_parser);
  PMPM_LOAD(raptor_parser_set_option);
  PMPM_LOAD(raptor_parser_set_statement_handler);
  PMPM_LOAD(raptor_parser_set_namespace_handler);
  PMPM_LOAD(raptor_parser_parse_start);
  PMPM_LOAD(raptor_parser_parse_chunk);
  PMPM_LOAD(raptor_parser_get_locator);
  PMPM_LOAD(raptor_new_uri);
  PMPM_LOAD(raptor_free_uri);
  PMPM_LOAD(raptor_uri_as_string);
  PMPM_LOAD(raptor_namespace_get_uri);
  PMPM_LOAD(raptor_namespace_get_prefix);
  PMPM_LOAD(xmlGetLastError);
  PMPM_LOAD(xmlResetLastError);
  PMPM_LOAD(xmlGetExternalEntityLoader);
  PMPM_LOAD(xmlSetExternalEntityLoader);
  PMPM_LOAD(xmlCreatePushParserCtxt);
  PMPM_LOAD(xmlCtxtUseOptions);
  PMPM_LOAD(xmlParseChunk);
  PMPM_LOAD(xmlStopParser);
  PMPM_LOAD(xmlFreeParserCtxt);
  PMPM_LOAD(xmlFreeDoc);
  PMPM_LOAD(xmlSAX2StartDocument);
  PMPM_LOAD(xmlSAX2InternalSubset);
  PMPM_LOAD(xmlSAX2EntityDecl);
  PMPM_LOAD(xmlSAX2GetLineNumber);
  PMPM_LOAD(xmlSAX2GetEntity);
  PMPM_LOAD(xmlSAX2GetParameterEntity);
#undef PMPM_LOAD
};

}  // namespace pmpm::rdf
