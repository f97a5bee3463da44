#include "support/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>
#include <tuple>
#include <utility>

#include "support/error.hpp"
#include "support/signals_held.hpp"

namespace pmpm {
namespace {

namespace fs = std::filesystem;

constexpr mode_t kNewFileMode = 0666;

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

// N, if the path is /dev/fd/N or another name for that.
std::optional<int> descriptor_named(const fs::path& path) {
  std::error_code error;
  const fs::path folder = fs::canonical(folder_of(path), error);
  if (error || folder != fs::canonical("/proc/self/fd", error)) return std::nullopt;
  const std::string name = path.filename();
  const char* const end = name.data() + name.size();
  int number = -1;
  return std::from_chars(name.data(), end, number).ptr == end ? number : -1;
}

// Follows symbolic links to a name that need not exist, or to a descriptor.
fs::path end_of_links(fs::path path) {
  constexpr int kMostLinks = 40;
  for (int links = 0; links < kMostLinks && !descriptor_named(path); ++links) {
    std::error_code no_link;
    const fs::path next = fs::read_symlink(path, no_link);
    if (no_link) break;
    path = folder_of(path) / next;
  }
  return path;
}

// These three return -1 or false on failure, and leave the cause in errno.

// Opening it again would lose its place in the file. One that closes on exec was not inherited: it
// is another file of ours.
int share_descriptor(int number) {
  if (fcntl(number, F_GETFD) == 0 && (fcntl(number, F_GETFL) & O_ACCMODE) != O_RDONLY) {
    return fcntl(number, F_DUPFD_CLOEXEC, 0);
  }
  errno = EBADF;
  return -1;
}

int open_draft(const fs::path& folder) {
  const int draft = open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, kNewFileMode);
  if (draft >= 0) return draft;
  // Not every file system has O_TMPFILE.
  std::string name = folder / "pmpm.XXXXXX";
  const SignalsHeld held;
  const int named = mkostemp(name.data(), O_CLOEXEC);
  if (named >= 0) unlink(name.c_str());
  return named;
}

// A draft that once had a name cannot be given another, and is copied.
bool name_draft(int draft, const std::string& name, mode_t mode) {
  const std::string self = fmt::format("/proc/self/fd/{}", draft);
  if (linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0) return true;
  const int copy = open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  if (copy < 0) return false;
  off_t place = 0;
  ssize_t sent = 1;
  while (sent > 0) sent = sendfile(copy, draft, &place, 1 << 30);
  return close(copy) == 0 && sent == 0;
}

}  // namespace

std::string contents_or_nothing(const std::string& path) {
  std::ostringstream read;
  read << std::ifstream(path, std::ios::binary).rdbuf();
  return std::move(read).str();
}

bool is_read_only(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return false;
  return (status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0 || access(path.c_str(), W_OK) != 0;
}

OutputFile::OutputFile(const std::string& path) : name_(path) {
  const fs::path target = end_of_links(path);
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (!exists && (errno != ENOENT || path.empty())) fail(errno);
  if (const std::optional<int> number = descriptor_named(target)) {
    file_ = share_descriptor(*number);
  } else if (exists && !S_ISREG(status.st_mode)) {
    file_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (is_read_only(path)) {
    throw bad_input(fmt::format("cannot write {}: the file is read-only", path));
  } else {
    target_ = target;
    file_ = open_draft(folder_of(target));
  }
  if (file_ < 0) fail(errno);
  setp(buffer_.data(), buffer_.data() + buffer_.size());
}

OutputFile::~OutputFile() {
  if (file_ >= 0) close(file_);
}

int OutputFile::overflow(int character) {
  if (sync() != 0) return traits_type::eof();
  return character == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(character));
}

int OutputFile::sync() {
  // What was printed earlier may be on its way to the same place.
  if (target_.empty()) std::fflush(stdout);
  for (const char* next = pbase(); next != pptr() && write_error_ == 0;) {
    const ssize_t written = write(file_, next, pptr() - next);
    if (written >= 0) {
      next += written;
    } else if (errno != EINTR) {
      write_error_ = errno;
    }
  }
  setp(pbase(), epptr());
  return write_error_ == 0 ? 0 : -1;
}

void OutputFile::commit() {
  if (sync() != 0) fail(write_error_);
  if (!stream_) fail(EIO);
  if (!target_.empty()) replace_target();
  if (close(std::exchange(file_, -1)) != 0) fail(errno);
}

void OutputFile::replace_target() const {
  const std::string part = folder_of(target_) / fmt::format("pmpm.{}.{}.part", getpid(), file_);
  struct stat old {};
  const bool replaces = stat(target_.c_str(), &old) == 0;
  const mode_t mode = replaces ? old.st_mode & ACCESSPERMS : kNewFileMode;
  if (replaces) fchmod(file_, mode);
  const SignalsHeld held;
  if (name_draft(file_, part, mode)) {
    // The owner and the mode are kept as far as the user's rights and the file system allow.
    if (replaces) {
      std::ignore = chown(part.c_str(), old.st_uid, old.st_gid);
      chmod(part.c_str(), mode);
    }
    if (std::rename(part.c_str(), target_.c_str()) == 0) return;
  }
  const int cause = errno;
  unlink(part.c_str());
  fail(cause);
}

void OutputFile::fail(int cause) const {
  throw bad_input(fmt::format("cannot write {}: {}", name_, std::strerror(cause)));
}

void write_file(const std::string& path, std::string_view contents) {
  OutputFile file(path);
  file.stream() << contents;
  file.commit();
}

}  // namespace pmpm
