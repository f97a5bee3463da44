// The library's reading options, counts, traces and stepping.
#include "tests/api/helpers.hpp"

namespace pmpm::api {
namespace {

TEST(Library, ReadsColumnsAndEncodingsAndMergesFiles) {
  const Shell shell;
  // "кот" in windows-1251.
  shell.write("pets.csv", "above,note,below\nanimal,x,\xEA\xEE\xF2\n");
  shell.write("more.net", "animal -/-> plant\n");
  Machine machine(Net::read_with(shell.path("pets.csv"), {.encoding = "windows-1251",
                                                          .child_column = "below",
                                                          .parent_column = "1",
                                                          .with = {shell.path("more.net")}}));
  EXPECT_EQ(machine.query("кот", "plant").answer, Answer::kNo);
}

TEST(Library, CountsEachPieceOfWorkAndTheirSum) {
  Machine machine = Machine::build(example_net("jumbo"), {.check = true, .array_latency = 2});
  const auto [commands, cycles] = machine.run(Program::builtin("upscan"), {"jumbo"});
  EXPECT_GT(cycles, commands);
  EXPECT_EQ(machine.last_cost().array_waits, cycles - commands);
  EXPECT_EQ(machine.nodes_with("F"), Names({"bird", "tweety"}));

  const Cost scan = machine.downscan("bird").cost;
  EXPECT_EQ(machine.last_cost().cycles, scan.cycles);
  EXPECT_EQ(machine.total_cost().cycles, cycles + scan.cycles);
  EXPECT_THAT([&] { machine.nodes_with("F"); }, fails_with("no markers"));
}

TEST(Library, StopsARunawayLoop) {
  Machine machine = Machine::build(example_net("jumbo"), {.max_passes = 7});
  const Program blink = Program::compile("loop off[A] => set[A]; on[A] => clear[A] endloop");
  EXPECT_THAT([&] { machine.run(blink); }, fails_with("7 passes"));
}

TEST(Library, DrawsWhatTheCommandDraws) {
  const Shell shell;
  shell.pmpm({"query", example_path("clyde"), "clyde", "gray.thing", "--draw", "command.svg",
              "--draw-markers", "T,F"});
  MachineOptions options;
  options.trace.draw = {shell.path("library.svg")};
  options.trace.draw_markers = {"T", "F"};
  Machine machine = Machine::build(example_net("clyde"), options);
  machine.query("clyde", "gray.thing");
  EXPECT_EQ(machine.write_traces(), Names{});
  EXPECT_THAT(shell.read("library.svg"), testing::HasSubstr("F: 1 node"));
  EXPECT_EQ(shell.read("library.svg"), shell.read("command.svg"));
}

TEST(Library, WritesTheTraceThatTheCommandWrites) {
  const Shell shell;
  shell.pmpm({"query", example_path("clyde"), "clyde", "gray.thing", "--trace", "command.tsv",
              "--trace-cycles", "2:9"});
  const auto traced = [&](const std::string& name) {
    Machine machine = Machine::build(example_net("clyde"),
                                     {.trace = {.files = {shell.path(name)}, .cycles = "2:9"}});
    machine.query("clyde", "gray.thing");
    return machine;
  };
  Machine machine = traced("asked.tsv");
  EXPECT_EQ(machine.write_traces(), Names{});
  EXPECT_THAT([&] { machine.write_traces(); }, fails_with("already"));
  traced("forgotten.tsv");

  EXPECT_NE(shell.read("command.tsv"), "");
  EXPECT_EQ(shell.read("asked.tsv"), shell.read("command.tsv"));
  EXPECT_EQ(shell.read("forgotten.tsv"), shell.read("command.tsv"));
  EXPECT_THAT([&] { traced("run.png"); }, fails_with(".vcd"));
}

TEST(Library, StepsForwardsAndBackwards) {
  const Program above = Program::compile(R"(procedure above(x: node; T: marker) = begin
    name[x] => set[T];
    loop link-type["->"], on-tail[T], off-head[T] => set-head[T] endloop
  end)");
  Stepper stepper(example_net("jumbo"), above, {"jumbo", "Up"});
  EXPECT_EQ(stepper.line(), 2U);
  EXPECT_THAT(stepper.step(), testing::ElementsAre(testing::FieldsAre("jumbo", "Up", true)));
  EXPECT_EQ(stepper.line(), 3U);
  while (!stepper.finished()) stepper.step();
  EXPECT_EQ(stepper.cost().commands, 4U);
  EXPECT_THAT([&] { stepper.step(); }, fails_with("finished"));
  EXPECT_THAT([&] { stepper.go_back_to(5); }, fails_with("cannot go back"));

  stepper.go_back_to(2);
  EXPECT_EQ(stepper.nodes_with("Up"), Names({"elephant", "jumbo"}));
  EXPECT_THAT(stepper.broadcast("name[tweety] => set[Mine]"),
              testing::ElementsAre(testing::FieldsAre("tweety", "Mine", true)));
  EXPECT_EQ(stepper.nodes_with("Mine"), Names{"tweety"});
}

}  // namespace
}  // namespace pmpm::api
