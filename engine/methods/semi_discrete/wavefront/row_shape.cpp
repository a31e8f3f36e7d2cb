#include "engine/methods/semi_discrete/wavefront/row_shape.h"

#include "engine/support/aligned_vector.h"

#include <algorithm>
#include <cstdint>

// Highway compiles the rest of this file once per instruction set, and picks one at run time.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/methods/semi_discrete/wavefront/row_shape.cpp"
#include <hwy/foreach_target.h>

#include <hwy/cache_control.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fluxscope::wavefront::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, lineDoubles>;
constexpr int lanes = hn::MaxLanes(Tag());

template <int Dim>
void load(const double* from, const RunOffsets& offsets, double* row, int begin, int end)
{
    constexpr RowShape shape{Dim, lanes};
    const int lowest = begin / lanes * lanes;
    const auto kept = hn::FirstN(Tag(), begin - lowest);
    for (int run = 0; run < shape.unknowns(); ++run) {
        const double* cells = from + offsets[run] + (lowest - begin);
        double* block = row + lowest * shape.unknowns() + shape.unknownOfRun(run) * lanes;
        const auto first = hn::LoadU(Tag(), cells);
        hn::Store(begin == lowest ? first : hn::IfThenElse(kept, hn::Load(Tag(), block), first),
                  Tag(), block);
        for (int n = lanes; n < end - lowest; n += lanes) {
            hn::Store(hn::LoadU(Tag(), cells + n), Tag(), block + n * shape.unknowns());
        }
    }
}

/// Each aligned vector outside is made of two blocks' lanes.
template <int Dim, bool Streams>
void store(const double* row, int begin, int end, double* to, const RunOffsets& offsets)
{
    constexpr RowShape shape{Dim, lanes};
    constexpr int blockSize = shape.unknowns() * lanes;
    const auto early =
        static_cast<int>(reinterpret_cast<std::uintptr_t>(to) / sizeof(double) % lanes);
    const int count = early + end - begin;
    const int shift = (begin - early + lanes) % lanes;
    std::array<std::int64_t, lanes> from{};
    for (int lane = 0; lane < lanes; ++lane) {
        from[lane] = (lane + shift) % lanes;
    }
    const auto rotation = hn::SetTableIndices(Tag(), from.data());
    const auto ofLower = hn::FirstN(Tag(), lanes - shift);

    // Only whole cache lines go past the caches. The others must be fetched, all at once.
    const auto intoLine =
        static_cast<int>(reinterpret_cast<std::uintptr_t>(to) / sizeof(double) % lineDoubles);
    const int wholeBegin = early + (lineDoubles - intoLine) % lineDoubles;
    const int wholeEnd = count - (intoLine + end - begin) % lineDoubles;
    for (int run = 0; Streams && run < shape.unknowns(); ++run) {
        __builtin_prefetch(to + offsets[run]);
        __builtin_prefetch(to + offsets[run] + (end - begin - 1));
    }

    for (int run = 0; run < shape.unknowns(); ++run) {
        double* cells = to + offsets[run] - early;
        const double* block =
            row + (begin - early - shift) * shape.unknowns() + shape.unknownOfRun(run) * lanes;
        auto lower = hn::TableLookupLanes(hn::Load(Tag(), block), rotation);
        for (int n = 0; n < count; n += lanes) {
            block += blockSize;
            const auto upper = hn::TableLookupLanes(hn::Load(Tag(), block), rotation);
            const auto values = hn::IfThenElse(ofLower, lower, upper);
            lower = upper;
            if (n < early || n + lanes > count) {
                const auto wanted = hn::AndNot(hn::FirstN(Tag(), std::max(early - n, 0)),
                                               hn::FirstN(Tag(), std::min(count - n, lanes)));
                hn::BlendedStore(values, wanted, Tag(), cells + n);
            } else if (Streams && n >= wholeBegin && n < wholeEnd) {
                hn::Stream(values, Tag(), cells + n);
            } else {
                hn::Store(values, Tag(), cells + n);
            }
        }
    }
}

RowCopies copiesFor(int dimension)
{
    return dimension == 2 ? RowCopies{{2, lanes}, load<2>, store<2, false>, store<2, true>}
                          : RowCopies{{3, lanes}, load<3>, store<3, false>, store<3, true>};
}

} // namespace
} // namespace fluxscope::wavefront::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fluxscope::wavefront {

HWY_EXPORT(copiesFor);

RowCopies rowCopies(int dimension)
{
    return HWY_DYNAMIC_DISPATCH(copiesFor)(dimension);
}

void endStreaming()
{
    hwy::FlushStream();
}

} // namespace fluxscope::wavefront
#endif
