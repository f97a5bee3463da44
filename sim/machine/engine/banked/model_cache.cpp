// An entry of the cache is one file: a shared library, its recipe, and a checksum of both. A list
// beside it names the files outside the design's folder that are part of the recipe.
#include "sim/machine/engine/banked/model_cache.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <grp.h>
#include <pwd.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstring>
#include <thread>

#include "sim/machine/engine/banked/model_builder.hpp"
#include "support/output_file.hpp"
#include "support/utf8.hpp"

// From hw/model/model.cpp.
extern "C" pmpm::RtlModel* pmpm_make_banked8();
extern "C" pmpm::RtlModel* pmpm_make_banked16();

namespace pmpm {
namespace {

namespace fs = std::filesystem;

// A bank that is not in use still takes time to simulate, so there are two.
MakeRtlModel built_in_model(const Design& design) {
  const auto differs = [](const DesignParameter& one) {
    return one.changed && one.name != "Banks";
  };
  if (!design.folder().empty() || !design.traced_signals().empty() || design.is_off_chip() ||
      std::ranges::any_of(design.parameters(), differs)) {
    return nullptr;
  }
  if (design.banks() <= 8) return pmpm_make_banked8;
  return design.banks() == 16 ? pmpm_make_banked16 : nullptr;
}

[[noreturn]] void refuse_cache(const fs::path& path, const std::string& cause) {
  throw bad_input(printable(
      fmt::format("cannot use '{}' for compiled RTL: {}; set PMPM_CACHE to another folder",
                  path.string(), cause)));
}

fs::path cache_folder() {
  const auto variable = [](const char* name) {
    const char* const value = std::getenv(name);
    return fs::path(value != nullptr ? value : "");
  };
  if (!variable("PMPM_CACHE").empty()) return fs::absolute(variable("PMPM_CACHE"));
  if (variable("XDG_CACHE_HOME").is_absolute()) return variable("XDG_CACHE_HOME") / "pmpm";
  if (!variable("HOME").is_absolute()) refuse_cache("~/.cache/pmpm", "HOME is not set");
  return variable("HOME") / ".cache/pmpm";
}

// Many systems give each user a group of the same name, with nobody else in it.
bool is_own_group(gid_t id) {
  const passwd* const user = getpwuid(geteuid());
  const group* const members = getgrgid(id);
  return user != nullptr && members != nullptr && *members->gr_mem == nullptr &&
         std::strcmp(user->pw_name, members->gr_name) == 0;
}

// Whoever can would have their code run by this user.
bool others_can_write(const fs::path& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return false;
  return (status.st_uid != geteuid() && status.st_uid != 0) || (status.st_mode & S_IWOTH) != 0 ||
         ((status.st_mode & S_IWGRP) != 0 && !is_own_group(status.st_gid));
}

fs::path private_cache_folder() {
  fs::path folder = cache_folder();
  std::error_code error;
  if (fs::create_directories(folder, error)) fs::permissions(folder, fs::perms::owner_all, error);
  if (error) refuse_cache(folder, error.message());
  if (others_can_write(folder)) {
    refuse_cache(folder, "other users can write to it, and pmpm would run what they put there");
  }
  return folder;
}

void replace_in_cache(const fs::path& path, const std::string& bytes) {
  std::error_code ignored;
  fs::remove_all(path, ignored);
  write_file(path, bytes);
  fs::permissions(path, fs::perms::group_write | fs::perms::others_write, fs::perm_options::remove,
                  ignored);
}

// Loading a library that is cut short would crash.
bool is_whole(const fs::path& entry, const std::string& recipe) {
  if (others_can_write(entry)) return false;
  const std::string whole = contents_or_nothing(entry);
  const std::string_view bytes = whole;
  const std::string_view summed = bytes.substr(0, bytes.size() - checksum_of({}).size());
  return summed.ends_with(recipe) && bytes.substr(summed.size()) == checksum_of(summed);
}

// The right to build one entry, and an empty folder to do it in. The lock ends with the process,
// however that ends, and its next holder clears away what was left.
class BuildSite {
 public:
  explicit BuildSite(const fs::path& entry) : entry_(entry) {
    lock_ =
        open(fs::path(entry).replace_extension("lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock_ < 0) refuse_cache(entry.parent_path(), std::strerror(errno));
  }
  BuildSite(const BuildSite&) = delete;
  BuildSite& operator=(const BuildSite&) = delete;
  ~BuildSite() {
    std::error_code ignored;
    if (!folder_.empty()) fs::remove_all(folder_, ignored);
    close(lock_);
  }

  // Where locks do not work, both processes build, and the later result replaces the earlier.
  void wait_for_turn(Watcher& watcher) {
    const auto began = std::chrono::steady_clock::now();
    while (!(locked_ = flock(lock_, LOCK_EX | LOCK_NB) == 0) && errno == EWOULDBLOCK) {
      watcher.note("seconds waited for another process to compile this configuration",
                   (std::chrono::steady_clock::now() - began) / std::chrono::seconds(1));
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
  }

  // It has a new name each time, since the compilers of a killed build may still be writing.
  const fs::path& make_folder() {
    const std::string prefix = fs::path(entry_).replace_extension("build.");
    std::error_code ignored;
    for (const fs::path& other : fs::directory_iterator(entry_.parent_path(), ignored)) {
      if (locked_ && other.string().starts_with(prefix)) fs::remove_all(other, ignored);
    }
    std::string name = prefix + "XXXXXX";
    if (mkdtemp(name.data()) == nullptr) refuse_cache(entry_.parent_path(), std::strerror(errno));
    return folder_ = name;
  }

 private:
  fs::path entry_;
  fs::path folder_;
  int lock_ = -1;
  bool locked_ = false;
};

// The library is never unloaded, since Verilator's runtime leaves destructors with each thread.
template <typename Make>
Make compiled_model(Design& design, ModelBuilder::Top top, Watcher& watcher) {
  const ModelBuilder builder(design, top);
  const fs::path folder = private_cache_folder();
  const auto named = [&](const std::string& recipe, std::string_view extension) {
    return folder / fmt::format("banked-{:016x}.{}", std::hash<std::string>()(recipe), extension);
  };
  const fs::path list = named(builder.recipe(), "files");
  std::string recipe;
  fs::path entry;
  const auto choose_entry = [&](std::string outside_text) {
    recipe = builder.recipe() + "\noutside:\n" + outside_text;
    entry = named(recipe, "so");
    design.set_outside_text(std::move(outside_text));
  };
  const auto is_kept = [&] {
    choose_entry(text_of_files(contents_or_nothing(list)));
    return is_whole(entry, recipe);
  };
  if (!is_kept()) {
    BuildSite site(list);
    site.wait_for_turn(watcher);
    if (!is_kept()) {
      const ModelBuilder::Built built = builder.build(site.make_folder(), watcher);
      choose_entry(built.outside_text);
      const std::string bytes = built.library + recipe;
      replace_in_cache(list, built.outside_files);
      replace_in_cache(entry, bytes + checksum_of(bytes));
    }
  }
  void* const library = dlopen(entry.c_str(), RTLD_NOW | RTLD_LOCAL);
  void* const make = library != nullptr ? dlsym(library, ModelBuilder::kEntry) : nullptr;
  if (make == nullptr) refuse_cache(entry, dlerror());
  return reinterpret_cast<Make>(make);
}

}  // namespace

std::unique_ptr<RtlModel> model_of(Design& design, Watcher& watcher) {
  MakeRtlModel make = kMeasuresCoverage ? nullptr : built_in_model(design);
  if (make == nullptr)
    make = compiled_model<MakeRtlModel>(design, ModelBuilder::Top::kMachine, watcher);
  return std::unique_ptr<RtlModel>(make());
}

std::unique_ptr<BoardModel> board_model_of(Design design, Watcher& watcher) {
  return std::unique_ptr<BoardModel>(
      compiled_model<MakeBoardModel>(design, ModelBuilder::Top::kBoard, watcher)());
}

}  // namespace pmpm
