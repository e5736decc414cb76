#include "device/node.h"

#include <errno.h>
#include <grp.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#define GROUP_RECORD_SIZE 4096

static void hint_permission(const char *path, struct lut_report *report)
{
    struct group record, *group = NULL;
    char strings[GROUP_RECORD_SIZE];
    struct stat node;

    if (stat(path, &node) == 0 && node.st_gid != 0 && (node.st_mode & S_IWGRP))
        getgrgid_r(node.st_gid, &record, strings, sizeof(strings), &group);
    if (group)
        report_hint(report, "join its group with `sudo usermod -aG %s $USER`, then log in again",
                    group->gr_name);
    else
        report_hint(report, "give it to a group with a udev rule (GROUP=\"dialout\", "
                            "MODE=\"0660\"), join that with `sudo usermod -aG dialout $USER`, "
                            "then log in again");
}

enum lut_status node_open_failed(const char *path, int error, const char *if_missing,
                                 struct lut_report *report)
{
    if (error == EBUSY || error == EWOULDBLOCK) {
        report_error(report, NOWHERE, CLASS_DEVICE, "%s is in use by another program", path);
        report_hint(report, "stop that program first; `fuser -v %s` names it", path);
        return LUT_DEVICE_ERROR;
    }
    report_error(report, NOWHERE, CLASS_DEVICE, "cannot open %s: %s", path, strerror(error));
    if (error == EACCES || error == EPERM)
        hint_permission(path, report);
    else
        report_hint(report, "%s", if_missing);
    return LUT_DEVICE_ERROR;
}

enum lut_status node_call_failed(const char *action, const char *path, struct lut_report *report)
{
    report_error(report, NOWHERE, CLASS_DEVICE, "cannot %s %s: %s", action, path, strerror(errno));
    return LUT_DEVICE_ERROR;
}

bool node_control(int descriptor, unsigned long request, void *argument)
{
    while (ioctl(descriptor, request, argument) < 0)
        if (errno != EINTR)
            return false;
    return true;
}
