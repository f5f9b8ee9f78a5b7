// Disjoint sets, in which each member points toward the leader of its set.
#pragma once

#include <vector>

namespace pulsegraph::structures {

/// It halves the path that it follows.
template <class Member>
Member leader_of(Member member, std::vector<Member>& toward_leader) {
  while (toward_leader[member] != member)
    member = toward_leader[member] = toward_leader[toward_leader[member]];
  return member;
}

}  // namespace pulsegraph::structures
