#pragma once

#include "engine/model/lattice.h"

#include <memory>

class vtkRenderer;

namespace fluxscope {

/// The actor for arrows in space.
class SolidArrows {
public:
    struct Glyph {
        Point middle;
        Point vector;
    };

    explicit SolidArrows(vtkRenderer* renderer);
    ~SolidArrows();
    SolidArrows(const SolidArrows&) = delete;
    SolidArrows& operator=(const SolidArrows&) = delete;

    void show(const std::vector<Glyph>& glyphs);

private:
    struct Pipeline;
    std::unique_ptr<Pipeline> m_pipeline;
};

} // namespace fluxscope
