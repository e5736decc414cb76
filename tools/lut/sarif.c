#include "sarif.h"

#include <lut/check.h>

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

json_t *sarif_tool(void)
{
    json_t *rules = json_array();
    const struct lut_rule *rule;

    for (size_t i = 0; (rule = lut_rule_at(i)); i++)
        json_array_append_new(rules, json_pack("{s:s, s:{s:s}}", "id", lut_rule_name(rule),
                                               "shortDescription", "text", lut_rule_summary(rule)));
    return json_pack("{s:{s:s, s:s, s:o}}", "driver", "name", "lut", "version", lut_version(),
                     "rules", rules);
}

/* A relative path stays relative, so that a service can find it in the repository. */
static json_t *json_uri(const char *path)
{
    char *uri = malloc(sizeof("file://") + 3 * strlen(path));

    if (!uri)
        return NULL;

    char *end = stpcpy(uri, *path == '/' ? "file://" : "");

    while (strncmp(path, "./", 2) == 0)
        path += 1 + strspn(path + 1, "/");
    for (const unsigned char *byte = (const unsigned char *)path; *byte; byte++) {
        if ((isascii(*byte) && isalnum(*byte)) || strchr("/-._~", *byte))
            *end++ = (char)*byte;
        else
            end += sprintf(end, "%%%02X", *byte);
    }

    json_t *json = json_stringn(uri, (size_t)(end - uri));

    free(uri);
    return json;
}

static json_t *json_locations(const struct lut_finding *finding)
{
    int line = lut_finding_line(finding);

    if (!*lut_finding_file(finding))
        return json_array();
    return json_pack("[{s:{s:{s:o}, s:o*}}]", "physicalLocation", "artifactLocation", "uri",
                     json_uri(lut_finding_file(finding)), "region",
                     line > 0 ? json_pack("{s:i}", "startLine", line) : NULL);
}

json_t *sarif_result(const struct lut_finding *finding)
{
    const char *hint = lut_finding_hint(finding);
    char *text;

    if (asprintf(&text, "%s%s%s", lut_finding_message(finding), *hint ? "\nhint: " : "", hint) < 0)
        return NULL;

    json_t *result = json_pack("{s:s, s:s, s:{s:o}, s:o}", "ruleId", lut_finding_rule(finding),
                               "level", lut_severity_name(lut_finding_severity(finding)), "message",
                               "text", json_text(text), "locations", json_locations(finding));

    free(text);
    return result;
}
