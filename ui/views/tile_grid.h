#pragma once

// How many columns of tiles there are, and how large their pictures. The margins around a picture
// differ in the first column.

#include <QMargins>
#include <QSize>

namespace fluxscope {

struct Arrangement {
    int columns = 1;
    QSize picture{1, 1};
};

/// The number of columns, in steps of `group`, that gives the largest pictures.
Arrangement bestArrangement(int count, int group, const QSize& room, double aspect,
                            const QMargins& first, const QMargins& other);

/// Profiles have no shape of their own, so they fill the room: in one row, or four in two.
Arrangement fillingArrangement(int count, const QSize& room, const QMargins& first,
                               const QMargins& other);

} // namespace fluxscope
