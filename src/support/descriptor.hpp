// An open file descriptor that closes itself.
#pragma once

#include <unistd.h>

#include <utility>

namespace samsp {

class Descriptor {
 public:
  Descriptor() = default;
  /// Takes what `open` returned, so a negative number stands for none.
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  int number() const { return number_; }
  bool is_open() const { return number_ >= 0; }
  /// False if written data was lost, which a network file system reports only now.
  bool close() { return !is_open() || ::close(std::exchange(number_, -1)) == 0; }

 private:
  int number_ = -1;
};

}  // namespace samsp
