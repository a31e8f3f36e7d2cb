#include "ui/views/tile_grid.h"

#include <algorithm>

namespace fluxscope {
namespace {

QSize roomForEach(int columns, int rows, const QSize& room, const QMargins& first,
                  const QMargins& other)
{
    return QSize((room.width() - first.left() + other.left()) / columns, room.height() / rows)
        .shrunkBy(other);
}

} // namespace

Arrangement bestArrangement(int count, int group, const QSize& room, double aspect,
                            const QMargins& first, const QMargins& other)
{
    Arrangement best{group};
    for (int columns = group; columns <= count; columns += group) {
        const QSize each =
            roomForEach(columns, (count + columns - 1) / columns, room, first, other);
        const double width = std::min(1.0 * each.width(), each.height() * aspect);
        if (width > best.picture.width()) {
            best = {columns, {static_cast<int>(width), std::max(1, qRound(width / aspect))}};
        }
    }
    return best;
}

Arrangement fillingArrangement(int count, const QSize& room, const QMargins& first,
                               const QMargins& other)
{
    const int columns = count == 4 ? 2 : count;
    return {columns, roomForEach(columns, count / columns, room, first, other).expandedTo({1, 1})};
}

} // namespace fluxscope
