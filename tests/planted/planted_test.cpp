// --check must catch faults in the short cuts that only an ordinary run of the fast engine takes.
#include "sim/reason/builtin.hpp"
#include "tests/planted/faults.hpp"
#include "tests/support/rig.hpp"

namespace pmpm {
namespace {

using testing::HasSubstr;

// Both branches are equally long, so losing one changes markers and no count.
void check_closure(planted::Fault fault) {
  planted::fault = fault;
  Rig rig("a -> b1; b1 -> b2; b2 -> b3; b3 -> b4; a -> c1; c1 -> c2; c2 -> c3; c3 -> c4",
          "lockstep");
  rig.run(builtin_program("closure"), {"a"});
}

TEST(Check, PassesWithoutAFault) { EXPECT_NO_THROW(check_closure(planted::Fault::kNone)); }

TEST(Check, CatchesMarkersThatAFusedLoopLoses) {
  EXPECT_THAT(error_from(Failure::kInternal, [] { check_closure(planted::Fault::kLosesSources); }),
              HasSubstr("c2 bears T on rtl but not on fast at full speed"));
}

TEST(Check, CatchesPassesThatAFusedLoopMiscounts) {
  EXPECT_THAT(
      error_from(Failure::kInternal, [] { check_closure(planted::Fault::kMiscountsPasses); }),
      HasSubstr("rtl and fast at full speed differ in the counters"));
}

// So this also shows that a query runs in the window.
TEST(Check, CatchesALinkThatTheWindowMiswires) {
  planted::fault = planted::Fault::kMiswiresWindow;
  Rig rig("a -> b; b -> c; c -> d; d -> e; e -> f; g -> h", "lockstep");
  const auto query = [&] { rig.run(builtin_program("query", "query"), {"a", "e"}); };
  EXPECT_THAT(error_from(Failure::kInternal, query), HasSubstr("fast at full speed"));
}

}  // namespace
}  // namespace pmpm
