#pragma once

#include "ui/support/background_job.h"

#include <QProcess>
#include <QSize>
#include <QTemporaryFile>

#include <filesystem>

namespace fluxscope {

class Controller;
class Staging;

/// Saves pictures, movies and fields in the background, one at a time.
class Exporter : public QObject {
    Q_OBJECT

public:
    explicit Exporter(Controller& controller);
    ~Exporter() override;

    /// The window's program, which draws pictures of other sizes. By default it is this one.
    void setProgram(const QString& path) { m_renderer.setProgram(path); }

    void savePicture(const QImage& asShown, const std::filesystem::path& path);

    struct Rendering {
        QSize size;
        bool fieldsOnly = false;
        /// 0 for one picture at the present time.
        int frames = 0;
    };
    /// The type's size is the whole application's, so another size is drawn by a second process.
    /// That runs the case again from the start, with the present schemes.
    void render(const Rendering& rendering, const std::filesystem::path& path);

    /// The selected panel's present state.
    void saveState(const std::filesystem::path& path);
    /// Runs the selected panel from the start to the end time, as `run --out --every` does.
    void saveRun(const std::filesystem::path& folder, int intervals);

    [[nodiscard]] bool isBusy() const;
    void cancel();

signals:
    /// An empty label means that it has ended.
    void progressed(const QString& label, double fraction);
    void finished(const QString& message);
    void failed(const QString& message);

private:
    bool begin(const std::filesystem::path& path);
    void inBackground(const std::function<void(const Job&)>& work);
    void endRendering();
    [[nodiscard]] QString rerunNote() const;

    Controller& m_controller;
    QString m_name;
    QString m_note;
    bool m_awaitsState = false;
    BackgroundJob m_job;
    QProcess m_renderer;
    std::unique_ptr<QTemporaryFile> m_caseFile;
    std::unique_ptr<Staging> m_staging;
};

} // namespace fluxscope
