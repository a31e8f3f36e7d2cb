#pragma once

#include "engine/fourier/wave.h"
#include "engine/methods/discretisation.h"
#include "engine/support/names.h"

#include <memory>
#include <vector>

namespace fluxscope {

class Symbol;

/// The equation's own modes, and those that only the scheme has. What the waves leave is vortical
/// in the velocity, and a contact in any other variable.
enum class ModeKind { Forward, Backward, Vortical, Contact, Spurious };

inline constexpr Names<ModeKind, 5> modeNames{{
    {ModeKind::Forward, "forward", "forward"},
    {ModeKind::Backward, "backward", "backward"},
    {ModeKind::Vortical, "vortical", "vortical"},
    {ModeKind::Contact, "contact", "contact"},
    {ModeKind::Spurious, "spurious", "spurious"},
}};

/// "vortical", "spurious", or what the equation calls its waves.
std::string modeLabel(const Equation& equation, ModeKind kind);

/// The projection onto the equation's modes of one kind; zero if it has none.
SmallMatrix projectionOnto(ModeKind kind, const Equation& equation, const Waves& waves);

/// The exact angular frequency of the forward mode.
double exactFrequency(const Discretisation& discretisation, const Beta& beta);

struct Mode {
    ModeKind kind = ModeKind::Spurious;
    /// The eigenvalue of -dt E.
    Complex exponent;
    /// The eigenvalue of the amplification matrix.
    Complex factor;
};

/// A scheme's eigenmodes at any wave vector. Several threads may use it at once.
class ModeFinder {
public:
    explicit ModeFinder(const Discretisation& discretisation);

    [[nodiscard]] const Discretisation& discretisation() const;
    [[nodiscard]] const Symbol& symbol() const { return *m_symbol; }

    /// Quicker, but with all kinds left as Spurious.
    [[nodiscard]] std::vector<Mode> unsortedModes(const Beta& beta) const;

    /// The physical modes are those whose eigenvectors come closest to the samples of the
    /// equation's own modes. At beta = 0 no direction tells them apart, so the x axis is taken.
    [[nodiscard]] std::vector<Mode> modes(const Beta& beta) const;

    /// The unknowns of one cell for one of modes(beta), in the order of Symbol. Where several modes
    /// share the eigenvalue, it is the combination closest to the equation's own mode.
    [[nodiscard]] std::vector<Complex> eigenvector(const Beta& beta, const Mode& mode) const;

    [[nodiscard]] double exactFrequency(const Beta& beta) const
    {
        return fluxscope::exactFrequency(discretisation(), beta);
    }

    /// -log|factor| / dt, with round-off taken as exactly 0. It is negative for growth.
    [[nodiscard]] double decayRate(Complex factor) const;

private:
    std::shared_ptr<const Symbol> m_symbol;
};

} // namespace fluxscope
