#include "ui/window/edit_log.h"

#include "ui/controller/controller.h"

#include <QGuiApplication>

namespace fluxscope {

EditLog::EditLog(Controller& controller) : m_controller(controller)
{
    connect(&controller, &Controller::opened, this,
            [this](const Case& setup) { record(presentAtStart(setup), setup, true); });
    connect(&controller, &Controller::setupChanged, this,
            [this](const Case& setup) { record(setup, m_controller.wholeCase(), false); });
}

void EditLog::record(const Case& setup, const Case& whole, bool isOpened)
{
    if (!isOpened && m_versions.empty()) {
        return;
    }
    // Passing an event is no edit, nor is a dab. And a case is announced as opened before the
    // controller holds it.
    if (!isOpened &&
        (setup == m_versions[m_present].setup || whole == m_versions[m_present].whole)) {
        m_versions[m_present].setup = setup;
        m_versions[m_present].whole = whole;
        emit changed();
        return;
    }
    if (const std::optional<int> running = isOpened ? std::nullopt : fallenBackTo(setup)) {
        makePresent(*running);
        m_sinceEdit.reset();
        emit changed();
        return;
    }
    m_versions.resize(m_present + 1);
    if (!isOpened && m_present > 0 && setup == m_versions[m_present - 1].setup) {
        m_versions.pop_back(); // it was refused, or set back by hand
        m_sinceEdit.reset();
    } else if (!isOpened && m_sinceEdit && m_sinceEdit->seconds() < 0.3 &&
               QGuiApplication::mouseButtons() != Qt::NoButton) {
        m_versions.back().setup = setup;
        m_versions.back().whole = whole;
        m_sinceEdit.emplace();
    } else {
        m_versions.push_back(
            {setup, whole,
             isOpened ? std::make_shared<Storage>(Storage{{}, whole}) : m_versions.back().storage});
        m_sinceEdit = isOpened ? std::nullopt : std::optional(Stopwatch());
    }
    constexpr std::size_t mostVersions = 500;
    if (m_versions.size() > mostVersions) {
        m_versions.pop_front();
    }
    makePresent(static_cast<int>(m_versions.size()) - 1);
    emit changed();
}

std::optional<int> EditLog::fallenBackTo(const Case& setup) const
{
    if (!m_controller.snapshot() || *m_controller.snapshot()->setup != setup) {
        return std::nullopt;
    }
    std::optional<int> latest;
    for (int i = 0; i < std::ssize(m_versions); ++i) {
        if (m_versions[i].setup == setup &&
            (!latest || m_versions[i].visit > m_versions[*latest].visit)) {
            latest = i;
        }
    }
    return latest && m_versions[*latest].storage != m_versions[m_present].storage ? latest
                                                                                  : std::nullopt;
}

void EditLog::makePresent(int version)
{
    m_present = version;
    m_versions[version].visit = ++m_visits;
}

void EditLog::goTo(int version)
{
    if (version < 0 || version >= std::ssize(m_versions)) {
        return;
    }
    makePresent(version);
    m_sinceEdit.reset();
    const Version wanted = m_versions[version];
    m_controller.goBackTo(wanted.setup, wanted.whole);
    emit changed();
}

void EditLog::markStored(const std::filesystem::path& path)
{
    *m_versions.at(m_present).storage = {path, m_controller.wholeCase()};
    emit changed();
}

std::filesystem::path EditLog::path() const
{
    return m_versions.empty() ? std::filesystem::path() : m_versions[m_present].storage->path;
}

bool EditLog::isModified() const
{
    return !m_versions.empty() && m_versions[m_present].storage->stored != m_controller.wholeCase();
}

} // namespace fluxscope
