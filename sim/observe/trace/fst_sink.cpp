// GTKWave's compressed format, through its own writer, which comes with Verilator.
#include <fcntl.h>
#include <fmt/core.h>
#include <fstapi.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <mutex>
#include <new>

#include "sim/observe/trace/fst_hooks.hpp"
#include "sim/observe/trace/wave_sink.hpp"
#include "support/error.hpp"
#include "support/signals_held.hpp"

namespace pmpm {
namespace {

// The first errno of this thread's writer.
thread_local int fst_failure = 0;

void note_fst_failure() {
  if (fst_failure == 0) fst_failure = errno == 0 ? EIO : errno;
}

std::string temporary_folder() {
  const char* const chosen = std::getenv("TMPDIR");
  return chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
}

[[noreturn]] void fail_fst(int cause) {
  if (cause == ENOMEM) throw std::bad_alloc();
  throw bad_input(fmt::format("cannot write an FST trace's temporary files in {} (TMPDIR): {}",
                              temporary_folder(), std::strerror(cause)));
}

// The writer seeks. So it works in a temporary file, which is read back as a check and then copied
// to the target.
class FstSink final : public WaveSink {
 public:
  explicit FstSink(std::ostream& out) : out_(out) {
    fst_failure = 0;
    create_nameless_writer();
    fstWriterSetVersion(writer_, "pmpm");
    fstWriterSetDate(writer_, "");
    fstWriterSetTimescale(writer_, -9);
  }
  FstSink(const FstSink&) = delete;
  FstSink& operator=(const FstSink&) = delete;
  ~FstSink() override {
    if (writer_ != nullptr) fstWriterClose(writer_);
    if (file_ >= 0) close(file_);
  }

  void enter_scope(const std::string& name) override {
    fstWriterSetScope(writer_, FST_ST_VCD_MODULE, name.c_str(), nullptr);
  }
  void leave_scope() override { fstWriterSetUpscope(writer_); }
  Signal declare(const std::string& name, unsigned bits) override {
    return fstWriterCreateVar(writer_, FST_VT_VCD_WIRE, FST_VD_IMPLICIT, bits,
                              with_range(name, bits, " ").c_str(), 0);
  }

  void advance_to(std::uint64_t time) override { fstWriterEmitTimeChange(writer_, time); }
  void change(Signal signal, const std::string& bits) override {
    fstWriterEmitValueChange(writer_, signal, bits.c_str());
  }
  void finish() override {
    fstWriterClose(writer_);
    writer_ = nullptr;
    if (fst_failure != 0) fail_fst(fst_failure);
    const std::string path = fmt::format("/proc/self/fd/{}", file_);
    void* reader = fstReaderOpen(path.c_str());
    if (reader == nullptr) fail_fst(EIO);
    fstReaderClose(reader);
    out_ << std::ifstream(path, std::ios::binary).rdbuf();
  }

 private:
  void create_nameless_writer() {
    static std::mutex mutex;  // the writer calls localtime and asctime
    const std::scoped_lock lock(mutex);
    std::string path = temporary_folder() + "/pmpm-fst-XXXXXX";
    const SignalsHeld held;
    const int placeholder = mkstemp(path.data());
    if (placeholder < 0) fail_fst(errno);
    close(placeholder);
    writer_ = fstWriterCreate(path.c_str(), 1);
    if (writer_ != nullptr) file_ = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (file_ < 0) note_fst_failure();
    unlink(path.c_str());
    unlink((path + ".hier").c_str());
    if (writer_ == nullptr) fail_fst(fst_failure);
  }

  std::ostream& out_;
  int file_ = -1;
  void* writer_ = nullptr;
};

}  // namespace

int fst_flush(std::FILE* file) {
  // The cause of an earlier failure has left errno, so it is provoked once more.
  if (std::ferror(file) != 0) std::fputc(0, file);
  errno = 0;
  if (std::fflush(file) == 0 && std::ferror(file) == 0) return 0;
  note_fst_failure();
  return EOF;
}

// After a failure the writer is given zeros, on which it runs harmlessly to its end.
void* fst_map(std::size_t size, int file, off_t offset) {
  constexpr int kAccess = PROT_READ | PROT_WRITE;
  if (fst_failure == 0) {
    void* const mapped = mmap(nullptr, size, kAccess, MAP_SHARED, file, offset);
    if (mapped != MAP_FAILED) return mapped;
    note_fst_failure();
  }
  void* const zeros = mmap(nullptr, size + 1, kAccess, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (zeros == MAP_FAILED) throw std::bad_alloc();
  return zeros;
}

void check_fst_folder() {
  if (access((temporary_folder() + '/').c_str(), W_OK | X_OK) != 0) fail_fst(errno);
}

std::unique_ptr<WaveSink> make_fst_sink(std::ostream& out) {
  return std::make_unique<FstSink>(out);
}

}  // namespace pmpm
