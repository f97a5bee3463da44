// Corners of the RDF and OBO specifications, and the limits on what a small file may ask for.
#include <fmt/format.h>

#include "tests/net/taxonomy_files.hpp"

namespace pmpm {
namespace {

using testing::HasSubstr;

class Specification : public Taxonomies {
 protected:
  Names turtle(const std::string& body) {
    const Net net = read("t.ttl",
                         "@prefix : <urn:a#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . "
                         "@prefix s: <http://www.w3.org/2000/01/rdf-schema#> . "
                         "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n" +
                             body);
    Names links;
    for (const Link& link : net.links()) {
      links.insert(fmt::format("{} {} {}", net.shown(link.tail), net.type_name(link.type),
                               net.shown(link.head)));
    }
    return links;
  }

  std::string limit(const std::string& name, const std::string& text) {
    return error_from(Failure::kLimit, [&] { read(name, text); });
  }

  static std::string times(int count, const std::string& pattern) {
    std::string text;
    for (int i = 0; i < count; ++i) text += fmt::format(fmt::runtime(pattern), i);
    return text;
  }

  static std::string xml(const std::string& declarations, const std::string& body) {
    return "<!DOCTYPE r:RDF [" + declarations +
           "]>\n<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:e='urn:e#'>" +
           body + "</r:RDF>";
  }
};

TEST_F(Specification, PassesIsAToSubpropertiesAndInverses) {
  EXPECT_EQ(turtle(":p s:subPropertyOf :q . :q s:subPropertyOf skos:broader, :p, :related . "
                   ":down owl:inverseOf :q . :is s:subPropertyOf "
                   "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type> . "
                   ":a :p :b . :c :down :b . :c :related :d . :i :is :a ."),
            (Names{"a -> b", "b -> c", "c related d", "i -> a"}));
}

TEST_F(Specification, KnowsAPropertyByItsNamespace) {
  EXPECT_EQ(turtle(":a <http://www.wikidata.org/prop/P279> :statement; "
                   "<https://w3id.org/biolink/vocab/subclass_of> :b; :hypernym :c; "
                   "<http://purl.org/iso25964/skos-thes#broaderPartitive> :d ."),
            (Names{"a P279 statement", "a -> b", "a -> c", "a broaderPartitive d"}));
}

TEST_F(Specification, HasEverythingBelowOwlThing) {
  EXPECT_EQ(turtle(":a s:subClassOf owl:Thing . :b s:subClassOf :c . :i a owl:Thing ."),
            (Names{"a -> Thing", "b -> c", "c -> Thing", "i -> Thing"}));
  EXPECT_EQ(turtle(":b s:subClassOf :c ."), Names{"b -> c"});
  EXPECT_EQ(turtle(":a s:subClassOf owl:Thing . :b owl:equivalentClass :c .").size(), 4);
  EXPECT_EQ(links_of(read("t.obo", "[Term]\nid: a\nis_a: owl:Thing\n[Term]\nid: b\n")),
            (Names{"(a -> owl:Thing)", "(b -> owl:Thing)"}));
}

TEST_F(Specification, LetsAStatementEndRightBeforeAGraph) {
  for (const std::string object :
       {"4", "-4.5", "4e1", "4.0e-1", "true", "'x'@en-GB", "_:n", "'x'", "'x'^^<urn:t>", "[]"}) {
    for (const std::string graph : {":g", "<urn:g>", "", "[]"}) {
      EXPECT_EQ(turtle(fmt::format(":a :p {}.{}{{:a s:subClassOf :b}}", object, graph)),
                Names{"a -> b"})
          << object << '.' << graph;
    }
  }
  EXPECT_EQ(turtle(":g.:h { :a s:subClassOf :b.c }"), Names{"a -> b.c"});
}

TEST_F(Specification, TakesAnOboUrlForItsId) {
  const Net net = read("t.obo", R"(ontology: t
idspace: E http://e.org/
[Term]
id: http://purl.obolibrary.org/obo/X_1
[Term]
id: E:2
is_a: X:1
relationship: http://purl.obolibrary.org/obo/t#in local
relationship: seeAlso X:9
[Term]
id: local
is_a: http\://e.org/2
[Typedef]
id: in
[Typedef]
id: seeAlso
is_metadata_tag: true
)");
  EXPECT_EQ(links_of(net), (Names{"(E:2 -> http://purl.obolibrary.org/obo/X_1)", "(E:2 in local)",
                                  "(local -> E:2)"}));
  EXPECT_EQ(net.node_count(), 3);
  EXPECT_EQ(meant(net, "X:1"), "http://purl.obolibrary.org/obo/X_1");
  EXPECT_EQ(left_out("annotations (metadata tags)"), 1);
}

TEST_F(Specification, AllowsJsonAndTurtleOnOneLongLine) {
  const std::string blanks(kLongestLine, ' ');
  const std::string edges = R"({"edges": [{"sub": "a", "pred": "is_a", "obj": "b"}]})";
  EXPECT_EQ(read("t.json", "{\"graphs\": [" + blanks + edges + "]}").link_count(), 1);
  EXPECT_EQ(turtle(times(300, "[] :p '" + std::string(60'000, 'x') + "'. ") + ":a :p :b .").size(),
            1);
}

TEST_F(Specification, IsNotKnownForOtherJsonOrLisp) {
  for (const char* text : {"[[\"a\", \"b\"]]", "[[1,2]]", "{\n \"a\": [\"b\"]\n}", "{\"a\":1}\n{}"})
    EXPECT_THAT(refusal("t", text), HasSubstr("is JSON")) << text;
  EXPECT_THAT(refusal("t", ";; A, b\n(instance instance Predicate)\n"), HasSubstr("is KIF"));
}

TEST_F(Specification, HasLimitsOnWhatASmallFileAsksFor) {
  const std::string big(50'000, 'x');
  const std::string entity = "<!ENTITY b '" + big + "'>";
  for (const std::string& text :
       {xml(entity, "<e:C><e:p>" + times(50'000, "&b;") + "</e:p></e:C>"),
        xml(entity, times(50'000, "<e:C r:about='urn:&b;{}'/>")),
        xml(entity + "<!ENTITY c '" + times(100, "&b;") + "'>", times(99, "<e:C e:p='&c;'/>")),
        xml("<!ENTITY b ''><!ENTITY c '" + times(1'000, "&b;") + "'>",
            times(99, "<e:C e:p='&c;'/>")),
        xml("<!ATTLIST e:C e:p CDATA '" + big + "'>", times(50'000, "<e:C/>"))}) {
    EXPECT_THAT(limit("t.rdf", text), HasSubstr("t.rdf:2: XML entities"));
  }
  const auto nested = [&](int pairs) {
    return xml("", times(pairs, "<e:C><e:p>") + times(pairs, "</e:p></e:C>"));
  };
  EXPECT_THAT(limit("t.rdf", nested(10'000)), HasSubstr("limit of 2000"));
  EXPECT_NO_THROW(read("t.rdf", nested(999)));
  EXPECT_THAT(limit("t.ttl", "@prefix : <urn:" + big + "> ." + times(500, ":a :p :b{} .")),
              HasSubstr("names, written out in full"));
  EXPECT_THAT(limit("t.net", ".disjoint" + times(10'000, " k{}")), HasSubstr("limit is 10000000"));
  EXPECT_THAT(limit("t.net", times(3, ".disjoint" + times(3'000, " k{}") + '\n')),
              HasSubstr("t.net:3:"));
}

}  // namespace
}  // namespace pmpm
