// Makes TypeDoc warn of a public function that has no example.
import { Application, ReflectionKind } from "typedoc";

export function load(app) {
  app.on(Application.EVENT_VALIDATE_PROJECT, (project) => {
    for (const { name, signatures } of project.getChildrenByKind(ReflectionKind.Function)) {
      const hasExample = signatures.some(({ comment }) => comment?.getTag("@example"));
      if (!hasExample) app.logger.warn(`The function ${name} has no @example.`);
    }
    for (const { name } of project.getChildrenByKind(ReflectionKind.Variable)) {
      app.logger.warn(`${name} is shown as a variable. If it is a function, give it the tag @function.`);
    }
  });
}
