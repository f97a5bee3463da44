// pmpm edit.
#include "sim/cli/session/net_file.hpp"
#include "sim/cli/session/session.hpp"

namespace pmpm {
namespace {

class EditCommand final : public Command {
 public:
  void declare(Options& options) override {
    net_.declare(options);
    options.text("--add", "LINK", add_, "A line of a .net, such as 'squid -> cephalopod'");
    options.text("--remove", "LINK", remove_, "The same, or a link's label");
    options.text("-o,--out", "FILE", out_.path, "Where the changed net goes");
    session_.declare(options);
    options.examples({"pmpm edit programs/nets/nautilus.net --add 'octopus -> mollusc'"});
  }

  int run() override {
    const api::Net net = out_.open(net_);
    const auto result = session_.run([&] {
      return api::edit(net, {add_, remove_, session_.machine}, session_.watch());
    });
    out_.write(result.net);
    session_.print(result.net, result, out_.path);
    return 0;
  }

 private:
  NetOptions net_;
  std::string add_;
  std::string remove_;
  NetFile out_;
  Session session_;
};

}  // namespace

CommandEntry edit_command() {
  return command_entry<EditCommand>(
      "edit", "Add or remove a link, and recheck the CANCEL links that it can affect");
}

}  // namespace pmpm
