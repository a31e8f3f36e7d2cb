#include "engine/live/checkpoints.h"

#include "engine/runs/memory.h"

#include <algorithm>

namespace fluxscope {

Checkpoints::Checkpoints(Checkpoint anchor, double bytes)
    : m_stored{std::move(anchor)}, m_capacity(1 + checkpointCount(bytes)),
      // Copying a state must stay a small part of the time.
      m_spacing(std::max(0.05, bytes / 25e6))
{
}

const Checkpoint& Checkpoints::latestUpTo(double time) const
{
    const auto after = std::ranges::upper_bound(m_stored, time, {}, &Checkpoint::time);
    return after == m_stored.begin() ? *after : *std::prev(after);
}

bool Checkpoints::isDue(double time, double secondsComputed)
{
    m_sinceLast = time > m_stored.back().time ? m_sinceLast + secondsComputed : 0;
    return m_capacity > 1 && m_sinceLast >= std::max(m_spacing, 50 * m_secondsCopying);
}

void Checkpoints::add(Checkpoint checkpoint, double secondsCopying)
{
    if (m_stored.size() >= m_capacity) {
        const std::size_t kept = (m_stored.size() + 1) / 2;
        for (std::size_t i = 1; i < kept; ++i) {
            m_stored[i] = std::move(m_stored[2 * i]);
        }
        m_stored.resize(kept);
        m_spacing *= 2;
    }
    m_stored.push_back(std::move(checkpoint));
    m_sinceLast = 0;
    m_secondsCopying = secondsCopying;
}

} // namespace fluxscope
