#pragma once

namespace fluxscope {

/// While it lives, the parallel functions that this thread calls use no other. It is for tasks that
/// fill the cores by themselves, and would only wait for each other's parts.
class OneThread {
public:
    explicit OneThread(bool applies = true);
    ~OneThread();
    OneThread(const OneThread&) = delete;
    OneThread& operator=(const OneThread&) = delete;

private:
    bool m_before;
};

} // namespace fluxscope
