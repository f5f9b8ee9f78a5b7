// A PTX kernel, decoded for the interpreter.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace vgpu {

inline constexpr unsigned warp_size = 32;

/// A set of a warp's threads, one bit each.
using Lanes = std::uint32_t;
inline constexpr Lanes all_lanes = ~Lanes{0};

/// A register's value. Bits above its type's width are arbitrary, and readers ignore them.
using Word = std::uint64_t;
struct alignas(64) Row : std::array<Word, warp_size> {};

/// A register if at least 0, else the constant of index ~slot.
using Slot = std::int32_t;

struct Type {
  unsigned bits = 0;
  Word mask = 0;
  /// The top bit if signed, else 0.
  Word sign = 0;

  Word extend(Word value) const { return ((value & mask) ^ sign) - sign; }
  /// Ranks compare, unsigned, as the values do.
  Word rank(Word value) const { return (value & mask) ^ sign; }
};

enum class Kind : std::uint8_t {
  arithmetic,
  load,
  store,
  atomic,
  fence,
  sleep,
  branch,
  exit,
  barrier,
  collective
};

enum class Space : std::uint8_t { generic, global, shared, local, parameter };

/// Where a block's shared memory lies among generic addresses. No pointer of the host's is so high.
inline constexpr Word shared_window = Word{1} << 60U;

/// What an instruction asks of a multiprocessor's integer units.
enum class Effort : std::uint8_t { copy, simple, product, quotient };

/// Which atomic operation, barrier or collective.
enum class Mode : std::uint8_t {
  none,
  add,
  bit_or,
  minimum,
  maximum,
  exchange,
  compare_and_swap,
  up,
  down,
  index,
  butterfly,
  all,
  any,
  ballot,
  active_mask
};

struct Instruction;
class Registers;
using Arithmetic = void (*)(const Instruction&, Registers&, Lanes);

struct Instruction {
  Kind kind = Kind::arithmetic;
  Mode mode = Mode::none;
  Effort effort = Effort::simple;
  Arithmetic compute = nullptr;
  Type type;
  /// For conversions.
  Type source_type;

  /// In the order written, with vectors, pairs and addresses flattened.
  std::array<Slot, 6> operands{};
  unsigned operand_count = 0;
  /// This many of the operands, from the first on, are written. The others are read.
  unsigned outputs = 0;

  bool guarded = false;
  bool guard_negated = false;
  Slot guard = 0;
  std::uint32_t target = 0;

  Space space = Space::generic;
  Word offset = 0;
  /// The bytes of a load that the compiler says are needed, one bit each.
  std::uint32_t used_bytes = ~0U;
  /// Atomic, volatile or with a memory order. Two such accesses do not race.
  bool strong = false;
  bool acquires = false;
  bool releases = false;
  /// It must see other multiprocessors' stores, so its own first-level cache is of no use.
  bool bypasses_l1 = false;

  std::string_view text;
};

struct Parameter {
  std::uint32_t offset;
  std::uint32_t bytes;
};

struct SpecialRegister {
  std::string_view name;
  Slot slot;
};

struct Kernel {
  std::vector<Instruction> code;
  std::vector<Row> constants;
  std::vector<Parameter> parameters;
  std::vector<SpecialRegister> specials;
  /// Register 0 is the carry flag.
  Slot registers = 1;
  std::uint32_t parameter_bytes = 0;
  std::uint32_t shared_bytes = 0;
  std::uint32_t local_bytes = 0;
  std::uint32_t most_threads = 1024;
};

inline constexpr Slot carry_flag = 0;

/// Compiles a loop over lanes for wider vectors too, and chooses when the program starts.
#if defined(__x86_64__) && !defined(__clang__)
#define VGPU_VECTORIZED [[gnu::target_clones("arch=x86-64-v4", "avx2", "default")]]
#else
#define VGPU_VECTORIZED
#endif

/// The lanes whose lowest bit is set.
Lanes lanes_that_hold(const Row& predicate);
/// Those of `lanes` that hold the same value as the first of them. There must be one.
Lanes lanes_like_the_first(const Row& row, Lanes lanes);
void fill_lanes(Row& row, Lanes lanes, Word value);

/// One warp's registers, and the kernel's constants.
class Registers {
 public:
  /// Values are left as the last kernel had them, which is as good as poison.
  void reset(const Kernel& kernel) {
    if (rows_.size() < static_cast<std::size_t>(kernel.registers)) {
      rows_.resize(static_cast<std::size_t>(kernel.registers));
    }
    constants_ = kernel.constants.data();
  }

  const Row& in(Slot slot) const {
    return slot < 0 ? constants_[~slot] : rows_[static_cast<std::size_t>(slot)];
  }
  Row& out(Slot slot) { return rows_[static_cast<std::size_t>(slot)]; }

  /// The lanes in which a predicate holds.
  Lanes where(Slot predicate) const { return lanes_that_hold(in(predicate)); }

 private:
  std::vector<Row> rows_;
  const Row* constants_ = nullptr;
};

template <class Body>
void for_each_lane(Lanes lanes, Body body) {
  if (lanes == all_lanes) {
    for (unsigned lane = 0; lane < warp_size; ++lane) body(lane);
    return;
  }
  for (; lanes != 0; lanes &= lanes - 1) body(static_cast<unsigned>(__builtin_ctz(lanes)));
}

/// Parses the kernel `name` out of a module, whose text must outlive it. Throws Fault.
Kernel parse_kernel(std::string_view module, std::string_view name);

/// Fills in all that an opcode such as "ld.global.v2.u32" says. Throws Fault.
void decode(std::string_view opcode, Instruction& instruction);

/// Lets registers that are never live together share a slot. PTX names thousands, and a large card
/// has thousands of warps.
void share_slots(Kernel& kernel);

/// The operation for an opcode without its types, such as "mul.wide", or null.
Arithmetic find_arithmetic(std::string_view operation);
/// The same for a whole opcode that computes with doubles, such as "cvt.rn.f64.s64".
Arithmetic find_arithmetic_on_doubles(std::string_view opcode);

}  // namespace vgpu
