import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { Annotations, Names, RemovalPolicy, Stack, TimeZone } from 'aws-cdk-lib';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import * as scheduler from 'aws-cdk-lib/aws-scheduler';
import { StepFunctionsStartExecution } from 'aws-cdk-lib/aws-scheduler-targets';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import type { Construct } from 'constructs';
import { eventBridgeCron } from '../engine/study/parse/schedule.ts';
import { describeProblem, InputError } from '../engine/text/problems.ts';
import type { RunRequest } from '../functions/aws/messages.ts';
import type { PackedStudies, ScheduledStudy } from './pack-studies.ts';
import type { Settings } from './settings.ts';

/** Puts the studies that have a schedule in the plan function's folder. */
export function packScheduledStudies(scope: Construct, codeFolder: string, settings: Settings): ScheduledStudy[] {
  const { studies, maxCostUsd } = settings;
  if (studies.length === 0) return [];
  // A constructor cannot await, and rasters are read asynchronously. The build puts the program beside this file.
  const program = fileURLToPath(new URL('cdk-pack-studies.js', import.meta.url));
  const output = execFileSync(process.execPath, [program, codeFolder, String(maxCostUsd), ...studies]);
  const { scheduled, warnings, errors }: PackedStudies = JSON.parse(output.toString());
  if (errors.length > 0) throw new InputError(errors);
  for (const warning of warnings) Annotations.of(scope).addWarningV2('roadcell:study', describeProblem(warning));
  // Under an id of its own, so that a team whose cells are public can acknowledge this one alone.
  const exposed = settings.cloudFront && !settings.signInEmails ? scheduled.flatMap(({ ifOpen }) => ifOpen) : [];
  for (const warning of exposed) Annotations.of(scope).addWarningV2('roadcell:open-site', describeProblem(warning));
  return scheduled;
}

export function createSchedules(
  scope: Construct,
  stateMachine: IStateMachine,
  scheduled: readonly ScheduledStudy[],
): scheduler.ScheduleGroup {
  const stack = Stack.of(scope);
  const scheduleGroupName = Names.uniqueResourceName(scope, { maxLength: 64 });
  const scheduleGroup = new scheduler.ScheduleGroup(scope, 'Schedules', {
    scheduleGroupName,
    removalPolicy: RemovalPolicy.DESTROY,
  });
  const groupArn = stack.formatArn({
    service: 'scheduler',
    resource: 'schedule-group',
    resourceName: scheduleGroupName,
  });
  const role = new Role(scope, 'SchedulesRole', {
    assumedBy: new ServicePrincipal('scheduler.amazonaws.com', {
      conditions: { StringEquals: { 'aws:SourceAccount': stack.account, 'aws:SourceArn': groupArn } },
    }),
  });
  for (const { name, cron, timezone } of scheduled) {
    const request: RunRequest = {
      study: name,
      trigger: 'schedule',
      startAt: scheduler.ContextAttribute.scheduledTime,
    };
    const schedule = new scheduler.Schedule(scope, `Schedule-${name}`, {
      description: `Runs the Roadcell study ${name}`,
      scheduleGroup,
      schedule: scheduler.ScheduleExpression.expression(eventBridgeCron(cron), TimeZone.of(timezone)),
      target: new StepFunctionsStartExecution(stateMachine, {
        role,
        input: scheduler.ScheduleTargetInput.fromObject(request),
      }),
    });
    // The schedule gives its group by name, so CloudFormation would not know to make that first.
    schedule.node.addDependency(scheduleGroup, role);
  }
  return scheduleGroup;
}
