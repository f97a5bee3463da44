// Breadth-first search in SuiteSparse:GraphBLAS: one masked vxm a level, on one thread.
#pragma once

#include <complex>  // GraphBLAS.h includes it, which must not happen within extern "C"

extern "C" {
#include <GraphBLAS.h>
}

#include <stdexcept>
#include <string>
#include <vector>

#include "sim/net/net.hpp"

namespace pmpm {

class GraphBlasSearch {
 public:
  GraphBlasSearch(const Net& net, Element Link::*from, Element Link::*to)
      : nodes_(net.node_count()) {
    static const GrB_Info started = GrB_init(GrB_NONBLOCKING);
    check(started);
    check(GxB_Global_Option_set(GxB_GLOBAL_NTHREADS, 1));
    check(GrB_Matrix_new(&links_, GrB_BOOL, nodes_, nodes_));
    for (const Link& link : net.links()) {
      check(GrB_Matrix_setElement_BOOL(links_, true, (link.*from).index(), (link.*to).index()));
    }
    check(GrB_Matrix_wait(links_, GrB_MATERIALIZE));
    check(GrB_Vector_new(&frontier_, GrB_BOOL, nodes_));
    check(GrB_Vector_new(&seen_, GrB_BOOL, nodes_));
  }
  GraphBlasSearch(const GraphBlasSearch&) = delete;
  GraphBlasSearch& operator=(const GraphBlasSearch&) = delete;
  ~GraphBlasSearch() {
    GrB_Vector_free(&seen_);
    GrB_Vector_free(&frontier_);
    GrB_Matrix_free(&links_);
  }

  void reach(std::uint32_t start) {
    check(GrB_Vector_clear(seen_));
    check(GrB_Vector_setElement_BOOL(frontier_, true, start));
    for (GrB_Index size = 1; size != 0; check(GrB_Vector_nvals(&size, frontier_))) {
      check(GrB_Vector_assign_BOOL(seen_, frontier_, nullptr, true, GrB_ALL, nodes_, GrB_DESC_S));
      check(GrB_vxm(frontier_, seen_, nullptr, GxB_ANY_PAIR_BOOL, frontier_, links_, GrB_DESC_RSC));
    }
  }

  // By the last search.
  std::vector<std::uint32_t> reached() const {
    GrB_Index size = 0;
    check(GrB_Vector_nvals(&size, seen_));
    std::vector<GrB_Index> nodes(size);
    check(GrB_Vector_extractTuples_BOOL(nodes.data(), nullptr, &size, seen_));
    return {nodes.begin(), nodes.end()};
  }

 private:
  static void check(GrB_Info info) {
    if (info != GrB_SUCCESS) throw std::runtime_error("GraphBLAS error " + std::to_string(info));
  }

  GrB_Index nodes_;
  GrB_Matrix links_ = nullptr;
  GrB_Vector frontier_ = nullptr;
  GrB_Vector seen_ = nullptr;
};

}  // namespace pmpm
