// The instructions that work on the integers and bits in one thread's registers alone.
#include <algorithm>
#include <bit>
#include <map>

#include "tests/virtual_gpu/ptx/kernel.hpp"

namespace vgpu {
namespace {

/// One lane's source operands, named as in the PTX manual.
struct Sources {
  Type type;
  Word a;
  Word b;
  Word c;
  Word d;
  Type source_type{};
};

constexpr Row lane_bits = [] {
  Row bits{};
  for (unsigned lane = 0; lane < warp_size; ++lane) bits[lane] = Word{1} << lane;
  return bits;
}();

/// Working on all lanes and keeping some is faster than visiting more than this many one by one.
constexpr int few_lanes = 3;

template <auto operation>
[[gnu::always_inline]] inline void apply(const Instruction& instruction, Registers& registers,
                                         Lanes lanes) {
  const Type type = instruction.type;
  const Type source_type = instruction.source_type;
  const Row& a = registers.in(instruction.operands[1]);
  const Row& b = registers.in(instruction.operands[2]);
  const Row& c = registers.in(instruction.operands[3]);
  const Row& d = registers.in(instruction.operands[4]);
  Row& result = registers.out(instruction.operands[0]);
  const auto of_lane = [&](Word lane) {
    return operation(Sources{type, a[lane], b[lane], c[lane], d[lane], source_type});
  };
  if (std::popcount(lanes) <= few_lanes || instruction.effort == Effort::quotient) {
    for (; lanes != 0; lanes &= lanes - 1) {
      const auto lane = static_cast<Word>(std::countr_zero(lanes));
      result[lane] = of_lane(lane);
    }
    return;
  }
  if (lanes == all_lanes) {
#pragma omp simd
    for (Word lane = 0; lane < warp_size; ++lane) result[lane] = of_lane(lane);
    return;
  }
#pragma omp simd
  for (Word lane = 0; lane < warp_size; ++lane) {
    const Word kept = -Word{(lanes & lane_bits[lane]) == 0};
    result[lane] = (result[lane] & kept) | (of_lane(lane) & ~kept);
  }
}

// Clang cannot clone a template for several targets, so the choice is made by hand.
#ifdef __x86_64__
template <auto operation>
[[gnu::target("avx512f,avx512dq,avx512vl,popcnt,bmi")]] void apply_with_avx512(
    const Instruction& instruction, Registers& registers, Lanes lanes) {
  apply<operation>(instruction, registers, lanes);
}

template <auto operation>
[[gnu::target("avx2,popcnt,bmi")]] void apply_with_avx2(const Instruction& instruction,
                                                        Registers& registers, Lanes lanes) {
  apply<operation>(instruction, registers, lanes);
}
#endif

template <auto operation>
Arithmetic each_lane() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
    return apply_with_avx512<operation>;
  if (__builtin_cpu_supports("avx2")) return apply_with_avx2<operation>;
#endif
  return [](const Instruction& instruction, Registers& registers, Lanes lanes) {
    apply<operation>(instruction, registers, lanes);
  };
}

void pack(const Instruction& instruction, Registers& registers, Lanes lanes) {
  const unsigned parts = instruction.operand_count - 1;
  const unsigned bits = instruction.type.bits / parts;
  for_each_lane(lanes, [&](unsigned lane) {
    Word whole = 0;
    for (unsigned part = parts; part > 0; --part) {
      whole = whole << bits |
              (registers.in(instruction.operands[part])[lane] & ((Word{1} << bits) - 1));
    }
    registers.out(instruction.operands[0])[lane] = whole;
  });
}

void unpack(const Instruction& instruction, Registers& registers, Lanes lanes) {
  const unsigned parts = instruction.operand_count - 1;
  for_each_lane(lanes, [&](unsigned lane) {
    const Word whole = registers.in(instruction.operands[parts])[lane];
    for (unsigned part = 0; part < parts; ++part) {
      registers.out(instruction.operands[part])[lane] =
          whole >> (part * instruction.type.bits / parts);
    }
  });
}

enum class Carry : std::uint8_t { out, in, in_and_out };

template <bool subtract, Carry carry>
void with_carry(const Instruction& instruction, Registers& registers, Lanes lanes) {
  const Type type = instruction.type;
  for_each_lane(lanes, [&](unsigned lane) {
    Word& flag = registers.out(carry_flag)[lane];
    const __uint128_t a = registers.in(instruction.operands[1])[lane] & type.mask;
    const __uint128_t b = __uint128_t{registers.in(instruction.operands[2])[lane] & type.mask} +
                          (carry == Carry::out ? 0 : flag);
    const __uint128_t result = subtract ? a - b : a + b;
    registers.out(instruction.operands[0])[lane] = static_cast<Word>(result);
    if (carry != Carry::in) flag = static_cast<Word>(result >> type.bits) & 1U;
  });
}

__int128_t number(Type type, Word value) {
  return type.sign != 0 ? __int128_t{static_cast<std::int64_t>(type.extend(value))}
                        : __int128_t{value & type.mask};
}

// PTX leaves the result of dividing by zero to the machine.
Word divide(Sources s) {
  return (s.b & s.type.mask) == 0 ? ~Word{0}
                                  : static_cast<Word>(number(s.type, s.a) / number(s.type, s.b));
}

Word multiply_high(Sources s) {
  const auto product =
      static_cast<__uint128_t>(number(s.type, s.a)) * static_cast<__uint128_t>(number(s.type, s.b));
  return static_cast<Word>(product >> s.type.bits);
}

// Amounts beyond the width count as the width.
Word shift_left(Sources s) {
  return static_cast<std::uint32_t>(s.b) < s.type.bits ? s.a << (s.b & 63U) : 0;
}

Word shift_right(Sources s) {
  const Word amount = s.b & 0xFFFF'FFFFU;
  const Word value = s.type.extend(s.a);
  const Word fill = (s.a & s.type.sign) != 0 ? ~Word{0} : 0;
  return amount < s.type.bits ? ((value ^ fill) >> (amount & 63U)) ^ fill : fill;
}

/// The high half of b:a, once shifted.
Word funnel_left(Sources s) { return (s.b << 32U | (s.a & s.type.mask)) << (s.c % 32) >> 32U; }

Word leading_zeros(Sources s) {
  return s.type.bits - static_cast<Word>(std::bit_width(s.a & s.type.mask));
}

/// The left shift that brings the highest bit that differs from the sign to the top.
Word find_shift(Sources s) {
  s.a = ((s.a & s.type.sign) != 0 ? ~s.a : s.a) & s.type.mask;
  return s.a == 0 ? ~Word{0} : leading_zeros(s);
}

Word reverse_bits(Sources s) {
  Word reversed = 0;
  for (unsigned bit = 0; bit < s.type.bits; ++bit) reversed = reversed << 1U | (s.a >> bit & 1U);
  return reversed;
}

/// Takes c bits of a, from bit b up. Bits past the top repeat the sign.
Word extract_bits(Sources s) {
  const auto length = static_cast<unsigned>(std::min<Word>(s.c & 0xFFU, s.type.bits));
  if (length == 0) return 0;
  const Type field{length, ~Word{0} >> (64 - length),
                   s.type.sign != 0 ? Word{1} << (length - 1) : 0};
  return field.extend(shift_right({s.type, s.a, s.b & 0xFFU, 0, 0}));
}

/// Puts the low d bits of a into b, from bit c up.
Word insert_bits(Sources s) {
  const Word position = s.c & 0xFFU;
  const Word length = s.d & 0xFFU;
  if (position >= s.type.bits) return s.b;
  const Word field = (length >= 64 ? ~Word{0} : (Word{1} << length) - 1) << position;
  return (s.b & ~field) | (s.a << position & field);
}

}  // namespace

VGPU_VECTORIZED Lanes lanes_that_hold(const Row& predicate) {
  Word lanes = 0;
  for (Word lane = 0; lane < warp_size; ++lane) lanes |= -(predicate[lane] & 1U) & lane_bits[lane];
  return static_cast<Lanes>(lanes);
}

VGPU_VECTORIZED Lanes lanes_like_the_first(const Row& row, Lanes lanes) {
  const Word first = row[static_cast<Word>(std::countr_zero(lanes))];
  Word alike = 0;
  for (Word lane = 0; lane < warp_size; ++lane)
    alike |= -Word{row[lane] == first} & lane_bits[lane];
  return static_cast<Lanes>(alike) & lanes;
}

VGPU_VECTORIZED void fill_lanes(Row& row, Lanes lanes, Word value) {
  for (Word lane = 0; lane < warp_size; ++lane) {
    const Word kept = -Word{(lanes & lane_bits[lane]) == 0};
    row[lane] = (row[lane] & kept) | (value & ~kept);
  }
}

Arithmetic find_arithmetic(std::string_view operation) {
  using S = Sources;
  static const std::map<std::string_view, Arithmetic> operations{
      {"mov", each_lane<[](S s) { return s.a; }>()},
      {"mov.pack", pack},
      {"mov.unpack", unpack},
      {"cvt", each_lane<[](S s) { return s.type.extend(s.source_type.extend(s.a)); }>()},
      {"cvta.to.global", each_lane<[](S s) { return s.a; }>()},
      {"cvta.global", each_lane<[](S s) { return s.a; }>()},
      {"cvta.shared", each_lane<[](S s) { return s.a + shared_window; }>()},
      {"cvta.to.shared", each_lane<[](S s) { return s.a - shared_window; }>()},
      {"selp", each_lane<[](S s) { return (s.c & 1U) != 0 ? s.a : s.b; }>()},

      {"add", each_lane<[](S s) { return s.a + s.b; }>()},
      {"sub", each_lane<[](S s) { return s.a - s.b; }>()},
      {"neg", each_lane<[](S s) { return -s.a; }>()},
      {"abs", each_lane<[](S s) { return s.type.rank(s.a) < s.type.rank(0) ? -s.a : s.a; }>()},
      {"add.cc", with_carry<false, Carry::out>},
      {"addc", with_carry<false, Carry::in>},
      {"addc.cc", with_carry<false, Carry::in_and_out>},
      {"sub.cc", with_carry<true, Carry::out>},
      {"subc", with_carry<true, Carry::in>},
      {"subc.cc", with_carry<true, Carry::in_and_out>},
      {"mul.lo", each_lane<[](S s) { return s.a * s.b; }>()},
      {"mul.hi", each_lane<multiply_high>()},
      {"mul.wide", each_lane<[](S s) { return s.type.extend(s.a) * s.type.extend(s.b); }>()},
      {"mad.lo", each_lane<[](S s) { return s.a * s.b + s.c; }>()},
      {"mad.wide", each_lane<[](S s) { return s.type.extend(s.a) * s.type.extend(s.b) + s.c; }>()},
      {"div", each_lane<divide>()},
      {"rem", each_lane<[](S s) { return s.a - divide(s) * s.b; }>()},
      {"min", each_lane<[](S s) { return s.type.rank(s.a) < s.type.rank(s.b) ? s.a : s.b; }>()},
      {"max", each_lane<[](S s) { return s.type.rank(s.a) < s.type.rank(s.b) ? s.b : s.a; }>()},

      {"and", each_lane<[](S s) { return s.a & s.b; }>()},
      {"or", each_lane<[](S s) { return s.a | s.b; }>()},
      {"xor", each_lane<[](S s) { return s.a ^ s.b; }>()},
      {"not", each_lane<[](S s) { return ~s.a; }>()},
      {"shl", each_lane<shift_left>()},
      {"shr", each_lane<shift_right>()},
      {"shf.l.wrap", each_lane<funnel_left>()},
      {"popc",
       each_lane<[](S s) { return static_cast<Word>(std::popcount(s.a & s.type.mask)); }>()},
      {"clz", each_lane<leading_zeros>()},
      {"bfind.shiftamt", each_lane<find_shift>()},
      {"brev", each_lane<reverse_bits>()},
      {"bfe", each_lane<extract_bits>()},
      {"bfi", each_lane<insert_bits>()},

      {"setp.eq", each_lane<[](S s) { return Word{s.type.rank(s.a) == s.type.rank(s.b)}; }>()},
      {"setp.ne", each_lane<[](S s) { return Word{s.type.rank(s.a) != s.type.rank(s.b)}; }>()},
      {"setp.lt", each_lane<[](S s) { return Word{s.type.rank(s.a) < s.type.rank(s.b)}; }>()},
      {"setp.le", each_lane<[](S s) { return Word{s.type.rank(s.a) <= s.type.rank(s.b)}; }>()},
      {"setp.gt", each_lane<[](S s) { return Word{s.type.rank(s.b) < s.type.rank(s.a)}; }>()},
      {"setp.ge", each_lane<[](S s) { return Word{s.type.rank(s.a) >= s.type.rank(s.b)}; }>()},
  };
  const auto found = operations.find(operation);
  return found == operations.end() ? nullptr : found->second;
}

}  // namespace vgpu
