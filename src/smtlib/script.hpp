// Writes the declarations and assertions of a strict SMT-LIB 2.6 script, family by family.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/budget.hpp"

namespace samsp {

/// A Boolean constant, or a name or atom of a `Script`, or its negation.
class Lit {
 public:
  /// False.
  constexpr Lit() = default;
  static constexpr Lit constant(bool value) { return Lit(value ? 1 : 0); }

  constexpr Lit operator!() const { return Lit(code_ ^ 1U); }
  constexpr bool is_true() const { return code_ == 1; }
  constexpr bool is_false() const { return code_ == 0; }
  constexpr bool is_constant() const { return code_ < 2; }
  constexpr bool operator==(const Lit&) const = default;

 private:
  friend class Script;
  constexpr explicit Lit(std::uint32_t code) : code_(code) {}

  std::uint32_t code_ = 0;
};

/// A run of the script under one comment.
struct Family {
  std::string name;
  std::size_t begin = 0;  ///< Offsets in the text.
  std::size_t end = 0;
  std::int64_t variables = 0;
  std::int64_t assertions = 0;
};

/// Every command takes one line. A family that stays empty leaves no trace.
/// Writing throws `Stopped` when the budget is spent, and `QueryTooLarge` past `most_bytes`.
class Script {
 public:
  Script(Budget budget, std::size_t most_bytes);

  /// The comment is one line or several. Users' text goes through `symbol` first.
  void family(std::string name, std::string comment);

  /// One line.
  void comment(std::string_view text);
  void declare_int(std::string_view name);
  Lit declare_bool(std::string_view name);
  /// Declares `stem.N.N...`.
  Lit declare_bool(std::string_view stem, std::initializer_list<std::int64_t> numbers);
  /// Names a term.
  Lit define_bool(std::string_view name, std::string_view term);
  /// A term that is written out wherever it is used.
  Lit atom(std::string_view term);

  /// Drops false literals, and the whole clause if one is true.
  void clause(std::span<const Lit> literals);
  void clause(std::initializer_list<Lit> literals) { clause({literals.begin(), literals.size()}); }
  void assert_term(std::string_view term);

  std::string term(Lit literal) const;

  /// An empty clause has been written: no solver is needed to refute the script.
  bool refuted() const { return refuted_; }
  const std::vector<Family>& families() const { return families_; }
  std::string take_text() { return std::move(text_); }

 private:
  void open_command();
  void close_command();
  void append(std::string& text, Lit literal) const;
  Lit declare_last_name();
  Lit last_name();

  Budget budget_;
  std::size_t most_bytes_;
  std::size_t next_poll_ = 0;
  std::string text_;
  std::string names_;
  std::vector<std::size_t> name_ends_{0};
  std::vector<Family> families_;
  std::string pending_name_ = "script";
  std::string pending_comment_;
  bool refuted_ = false;
};

}  // namespace samsp
