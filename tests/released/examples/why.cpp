// Asks whether X is a Y in a net with exceptions, and prints the arguments either way.
#include <exception>
#include <iostream>
#include <pmpm/pmpm.hpp>

namespace {

std::string spelled(const pmpm::api::Path& path) {
  std::string text = path.front().tail;
  for (const pmpm::api::Statement& link : path) text += ' ' + link.arrow + ' ' + link.head;
  return text;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) {
    std::cerr << "usage: why NET X Y\n";
    return 2;
  }
  try {
    pmpm::api::Machine machine(pmpm::api::Net::read(argv[1]));
    pmpm::api::QueryOptions options;
    options.explain = true;
    const pmpm::api::QueryResult result = machine.query(argv[2], argv[3], options);

    std::cout << to_string(result.answer) << ", in " << result.cost.cycles << " cycles\n";
    const auto why = result.explanation.value_or(pmpm::api::Explanation{});
    for (const pmpm::api::Path& path : why.paths) std::cout << "because " << spelled(path) << '\n';
    for (const pmpm::api::Defeat& rival : why.rivals) {
      std::cout << spelled(rival.path) << " fails by " << spelled(rival.by) << '\n';
    }
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
